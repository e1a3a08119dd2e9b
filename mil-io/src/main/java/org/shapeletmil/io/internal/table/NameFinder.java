package org.shapeletmil.io.internal.table;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Gives columns the roles that their names say. */
final class NameFinder {
  private NameFinder() {}

  static Shape find(Shape start) {
    if (start.table.isDeclared()) {
      return start;
    }
    Shape shape = start.with(Part.LEFT_OUT, "it is empty", margins(start));
    if (!shape.columns.areNamed()) {
      return shape;
    }
    if (!shape.options.noLabels()) {
      shape = shape.withNamed(Part.LABEL, Role.LABEL).withNamed(Part.LABEL, Role.INSTANCE_LABEL);
    }
    shape =
        shape
            .withNamed(Part.WEIGHT, Role.WEIGHT)
            .withNamed(Part.GROUP, Role.GROUP)
            .withNamed(Part.ID, Role.BAG);
    shape = namesOfChannels(shape).withNamed(Part.ID, Role.ID);
    for (Role role : List.of(Role.LABEL, Role.INSTANCE_LABEL, Role.BAG, Role.ID)) {
      shape = shape.with(Part.LEFT_OUT, Layout.BY_NAME, shape.layout.named(role));
    }
    return index(shape);
  }

  /** Spreadsheets have margins and spacer columns. */
  private static int[] margins(Shape shape) {
    IntPredicate empty = c -> shape.columns.name(c).isEmpty() && shape.table.isEmpty(c);
    IntStream free = Arrays.stream(shape.free);
    return (shape.columns.areNamed() ? free.filter(empty) : free.takeWhile(empty)).toArray();
  }

  /** Reshaped data frames call their channels "name", which elsewhere means the ids. */
  private static Shape namesOfChannels(Shape shape) {
    int[] named = shape.layout.named(Role.ID);
    int name = shape.columns.named("name");
    if (shape.has(Part.CHANNEL)
        || shape.layout.hasBagName()
        || shape.wants(DataKind.BAGS)
        || named.length != (shape.has(Part.ID) ? 1 : 2)
        || !Ints.contains(named, name)) {
      return shape;
    }
    Shape ids =
        shape.with(Part.ID, Layout.BY_NAME, Arrays.stream(named).filter(c -> c != name).toArray());
    Facts names = ids.facts(name);
    return names.crosses()
            && (names.isOnceInEach() ? ids.hasTimeSteps() : names.partsRepeatedTimes())
        ? ids.with(Part.CHANNEL, "every id has the same names", name)
        : ids;
  }

  /** Data frames write their row numbers or row names first, mostly under an empty name. */
  private static Shape index(Shape shape) {
    if (!Ints.contains(shape.layout.open(), 0)
        || !shape.columns.name(0).matches("|Unnamed: 0|index|#")
        || !shape.table.profile(0).isUnique()) {
      return shape;
    }
    boolean spare =
        shape.has(Part.ID)
            || shape.table.profile(0).isWhole()
            || shape.table.purpose() != Purpose.SAMPLES;
    return shape.with(spare ? Part.LEFT_OUT : Part.ID, "a data frame's index", 0);
  }
}
