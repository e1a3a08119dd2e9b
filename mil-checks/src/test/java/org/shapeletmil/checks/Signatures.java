package org.shapeletmil.checks;

import static java.util.stream.Collectors.joining;

import com.google.common.reflect.TypeToken;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What compiled code offers to programs. An entry is a type, or one of its supertypes or members,
 * with the restrictions on its use. Inherited members count as the type's own.
 *
 * <p>In the text form a type starts a line, its entries are indented, and restrictions follow a
 * {@code |}. A later release is compatible if it has every entry, adds no restriction to one, and
 * adds no method that implementers would have to write.
 */
final class Signatures {
  private static final String OURS = "org.shapeletmil.";
  private static final String ITSELF = "";
  private static final String ABSTRACT = "abstract";
  private static final String CLOSED = "closed";

  private final SortedMap<String, SortedMap<String, SortedSet<String>>> types = new TreeMap<>();

  private Signatures() {}

  /** Describes the public types in folders of class files, which must be on the class path. */
  static Signatures ofFolders(List<Path> folders) throws ClassNotFoundException {
    List<Class<?>> classes = new ArrayList<>();
    for (Path folder : folders) {
      for (Path file : Project.files(folder, ".class")) {
        String path = folder.relativize(file).toString();
        String name = path.replaceAll("[/\\\\]", ".").replaceFirst("\\.class$", "");
        if (!Project.isInternal(name)) {
          classes.add(Class.forName(name, false, Signatures.class.getClassLoader()));
        }
      }
    }
    return of(classes.stream().filter(Signatures::isOffered).toList());
  }

  static Signatures of(List<Class<?>> classes) {
    Signatures signatures = new Signatures();
    classes.forEach(signatures::describe);
    return signatures;
  }

  static Signatures parse(String text) {
    Signatures signatures = new Signatures();
    String type = "";
    for (String line : text.lines().toList()) {
      String[] parts = line.strip().split(" \\| ", 2);
      boolean isType = !line.startsWith(" ");
      type = isType ? parts[0] : type;
      signatures.add(
          type,
          isType ? ITSELF : parts[0],
          parts.length == 1 ? List.of() : List.of(parts[1].split(" ", -1)));
    }
    return signatures;
  }

  /** Returns each way in which a program written against these signatures may fail on others. */
  List<String> breaksIn(Signatures later) {
    List<String> breaks = new ArrayList<>();
    types.forEach(
        (type, entries) -> {
          Map<String, SortedSet<String>> now = later.types.get(type);
          if (now == null) {
            breaks.add(type + " is gone, or no longer public");
          } else {
            compare(entries, now).forEach(change -> breaks.add(type + ": " + change));
          }
        });
    return breaks;
  }

  private static List<String> compare(
      Map<String, SortedSet<String>> before, Map<String, SortedSet<String>> now) {
    List<String> changes = new ArrayList<>();
    before.forEach(
        (entry, restrictions) -> {
          String subject = entry.equals(ITSELF) ? "the type" : entry;
          if (now.containsKey(entry)) {
            now.get(entry).stream()
                .filter(restriction -> !restrictions.contains(restriction))
                // Nobody can have overridden a method of a closed type.
                .filter(
                    restriction ->
                        isOpen(before) || !entry.contains("(") || restriction.equals("protected"))
                .forEach(restriction -> changes.add(subject + " became " + restriction));
          } else {
            changes.add(subject + " is gone");
          }
        });
    now.forEach(
        (entry, restrictions) -> {
          if (isOpen(before) && !before.containsKey(entry) && restrictions.contains(ABSTRACT)) {
            changes.add(entry + " is new and abstract");
          }
        });
    return changes;
  }

  private static boolean isOpen(Map<String, SortedSet<String>> entries) {
    return !entries.get(ITSELF).contains(CLOSED);
  }

  private void describe(Class<?> type) {
    String name = shorten(type.getName());
    boolean open = isExtensible(type);
    List<String> restrictions = new ArrayList<>(restrictions(type.getModifiers(), false));
    if (!open) {
      restrictions.add(CLOSED);
    }
    add(name, ITSELF, restrictions);
    add(name, "is " + kind(type) + parameters(type.getTypeParameters()), List.of());
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor)) {
        boolean onlyForSubclasses = Modifier.isAbstract(type.getModifiers());
        add(
            name,
            signature(constructor, "new"),
            restrictions(
                onlyForSubclasses ? Modifier.PROTECTED : constructor.getModifiers(), false));
      }
    }
    // Abstract methods bind implementers wherever they come from, another library included.
    Stream.of(type.getMethods())
        .filter(method -> open && Modifier.isAbstract(method.getModifiers()))
        .forEach(method -> add(name, signature(method), List.of(ABSTRACT)));
    for (Class<?> owner : ownSupertypes(type)) {
      directSupertypes(owner)
          .filter(parent -> !parent.equals(Object.class) && isOffered(raw(parent)))
          .forEach(parent -> add(name, "extends " + shorten(parent.getTypeName()), List.of()));
      Stream.of(owner.getDeclaredFields())
          .filter(Signatures::isVisible)
          .forEach(field -> add(name, signature(field), restrictions(field)));
      for (Method method : owner.getDeclaredMethods()) {
        boolean inherited = !(owner.isInterface() && Modifier.isStatic(method.getModifiers()));
        if (isVisible(method) && (inherited || owner.equals(type))) {
          add(name, signature(method), restrictions(modifiersIn(type, method), open));
        }
      }
    }
  }

  /** The first description wins, which is that of the most specific type. */
  private void add(String type, String entry, List<String> restrictions) {
    types
        .computeIfAbsent(type, name -> new TreeMap<>())
        .putIfAbsent(entry, new TreeSet<>(restrictions));
  }

  /** An abstract method may be implemented under another generic signature, by a bridge. */
  private static int modifiersIn(Class<?> type, Method method) {
    try {
      return type.getMethod(method.getName(), method.getParameterTypes()).getModifiers();
    } catch (NoSuchMethodException e) {
      return method.getModifiers();
    }
  }

  private static List<String> restrictions(int modifiers, boolean overridable) {
    int relevant = Modifier.PROTECTED | (overridable ? Modifier.FINAL | Modifier.ABSTRACT : 0);
    return Stream.of(Modifier.toString(modifiers & relevant).split(" ", -1))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private static List<String> restrictions(Field field) {
    return restrictions(field.getModifiers(), true);
  }

  private static boolean isExtensible(Class<?> type) {
    return !type.isSealed()
        && !Modifier.isFinal(type.getModifiers())
        && (type.isInterface()
            || Stream.of(type.getDeclaredConstructors()).anyMatch(Signatures::isVisible));
  }

  private static boolean isOffered(Class<?> type) {
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && !(type.getName().startsWith(OURS) && Project.isInternal(type.getPackageName()))
        && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
  }

  private static boolean isVisible(Member member) {
    return !member.isSynthetic()
        && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  private static Set<Class<?>> ownSupertypes(Class<?> type) {
    Set<Class<?>> all = new LinkedHashSet<>(List.of(type));
    directSupertypes(type)
        .map(Signatures::raw)
        .filter(parent -> parent.getName().startsWith(OURS))
        .forEach(parent -> all.addAll(ownSupertypes(parent)));
    return all;
  }

  private static Stream<Type> directSupertypes(Class<?> type) {
    return Stream.concat(
        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()));
  }

  private static Class<?> raw(Type type) {
    return TypeToken.of(type).getRawType();
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return type.isAnnotation() ? "annotation" : "interface";
    }
    return type.isEnum() ? "enum" : "class";
  }

  private static String signature(Field field) {
    return staticWord(field)
        + shorten(field.getGenericType().getTypeName())
        + " "
        + field.getName();
  }

  private static String signature(Method method) {
    return staticWord(method)
        + signature(
            method, shorten(method.getGenericReturnType().getTypeName()) + " " + method.getName());
  }

  private static String signature(Executable code, String head) {
    String thrown = names(code.getGenericExceptionTypes(), ", ");
    return (parameters(code.getTypeParameters()) + " " + head).strip()
        + "("
        + names(code.getGenericParameterTypes(), ", ")
        + (code.isVarArgs() ? "..." : "")
        + ")"
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String staticWord(Member member) {
    return Modifier.isStatic(member.getModifiers()) ? "static " : "";
  }

  private static String parameters(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
            .collect(joining(", ", "<", ">"))
            .replaceAll(" extends Object\\b", "");
  }

  private static String names(Type[] types, String separator) {
    return Stream.of(types).map(type -> shorten(type.getTypeName())).collect(joining(separator));
  }

  private static String shorten(String name) {
    return name.replace(OURS, "").replaceAll("java\\.(lang|util)\\.(?=[A-Z])", "");
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    types.forEach(
        (type, entries) ->
            entries.forEach(
                (entry, restrictions) ->
                    text.append(entry.equals(ITSELF) ? type : "  " + entry)
                        .append(
                            restrictions.isEmpty() ? "" : " | " + String.join(" ", restrictions))
                        .append('\n')));
    return text.toString();
  }
}
