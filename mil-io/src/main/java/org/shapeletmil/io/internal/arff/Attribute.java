package org.shapeletmil.io.internal.arff;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.Lines;
import org.shapeletmil.io.internal.Numbers;

/**
 * A column that an ARFF header declares.
 *
 * @param name its name
 * @param type what it holds
 * @param values the values of a nominal attribute, in their declared order
 * @param children the attributes inside a relational one
 */
record Attribute(String name, Type type, Set<String> values, List<Attribute> children) {
  enum Type {
    NUMERIC,
    NOMINAL,
    TEXT,
    RELATIONAL
  }

  /** Reads the header, up to and including {@code @data}. */
  static List<Attribute> readAll(Lines lines) throws IOException {
    List<Attribute> top = new ArrayList<>();
    Deque<List<Attribute>> open = new ArrayDeque<>(List.of(top));
    boolean complete =
        lines.parseWhile(
            line -> {
              Tokens tokens = new Tokens(line);
              switch (tokens.next(" \t").toLowerCase(Locale.ROOT)) {
                case "@data" -> {
                  return false;
                }
                case "@relation" -> {}
                case "@attribute" -> declare(tokens, open);
                case "@end" -> {
                  if (open.size() == 1) {
                    throw new InputException("@end follows no relational attribute");
                  }
                  open.pop();
                }
                default ->
                    throw new InputException(
                        "expected @attribute or @data, not " + Errors.quote(line));
              }
              return true;
            });
    if (!complete || open.size() > 1 || top.isEmpty()) {
      throw new InputException(
          "the header lacks " + (!complete ? "@data" : top.isEmpty() ? "attributes" : "@end"));
    }
    return top;
  }

  private static void declare(Tokens tokens, Deque<List<Attribute>> open) {
    String name = tokens.next(" \t{");
    Set<String> values = new LinkedHashSet<>();
    Type type = Type.NOMINAL;
    if (tokens.skip('{')) {
      values.addAll(tokens.nominalValues());
    } else {
      String word = tokens.next(" \t");
      type =
          switch (word.toLowerCase(Locale.ROOT)) {
            case "numeric", "real", "integer" -> Type.NUMERIC;
            case "string", "date" -> Type.TEXT;
            case "relational" -> Type.RELATIONAL;
            default -> throw new InputException("unknown attribute type " + Errors.quote(word));
          };
    }
    Attribute attribute = new Attribute(name, type, values, new ArrayList<>());
    open.element().add(attribute);
    Limits.checkFeatures(open.element().size());
    if (type == Type.RELATIONAL) {
      if (open.size() > 1) {
        throw new InputException("a relational attribute cannot hold another");
      }
      open.push(attribute.children());
    }
  }

  static Columns columnsOf(List<Attribute> attributes) {
    return new Columns(Lists.transform(attributes, Attribute::name), attributes.size());
  }

  /** Returns the value that a sparse row means by leaving this attribute out. */
  String omitted() {
    return type == Type.NOMINAL ? values.iterator().next() : type == Type.NUMERIC ? "0" : "";
  }

  /** Returns a cell of this attribute as a feature. */
  double number(String cell) {
    double value =
        cell.equalsIgnoreCase("true")
            ? 1
            : cell.equalsIgnoreCase("false") ? 0 : Numbers.PLAIN.parse(cell);
    if (value == Numbers.TEXT) {
      InputException error =
          new InputException(
              Errors.quote(cell)
                  + " in attribute "
                  + Errors.quote(name)
                  + " is not a finite number");
      throw type == Type.NUMERIC
          ? error
          : error.withRemedy("--ignore-columns leaves the attribute out");
    }
    return value;
  }
}
