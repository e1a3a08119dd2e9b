package org.shapeletmil.io.internal.hdf5;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import io.jhdf.api.Attribute;
import io.jhdf.api.Node;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Few;
import org.shapeletmil.io.internal.array.NumberType;

/** What the attributes of an array say of its values, by the conventions of netCDF. */
final class Attributes {
  private static final ImmutableList<String> PACKING =
      ImmutableList.of("scale_factor", "add_offset", "_FillValue", "missing_value");

  /** Other names for a change of units or for invalid values, whose meaning varies. */
  private static final Pattern DOUBTFUL =
      Pattern.compile(
          "(?i).*(scal(e|ing)|gain|offset|slope|intercept|conversion|baseline|valid_|unsigned|fill|missing|no_?data).*");

  private Attributes() {}

  /**
   * Returns how stored numbers become values, and warns of all that bears on them and is not used.
   *
   * @param unpack whether the packing is to be applied
   */
  static Optional<NumberType.Packing> packing(
      Node array, boolean unpack, Consumer<String> note, Consumer<String> warn) {
    Set<String> names = new TreeSet<>(array.getAttributes().keySet());
    Map<String, double[]> known = new LinkedHashMap<>();
    for (String name : PACKING) {
      double[] numbers = names.contains(name) ? numbers(array.getAttribute(name)) : new double[0];
      if (numbers.length == 1 || (numbers.length > 1 && name.equals("missing_value"))) {
        known.put(name, numbers);
        names.remove(name);
      }
    }
    names.removeIf(name -> !DOUBTFUL.matcher(name).matches());
    String subject = " of the array " + Errors.quote(array.getName());
    if (!names.isEmpty()) {
      warn.accept("did not apply " + Few.of(names, "attribute") + subject);
    }
    double[] none = {};
    NumberType.Packing packing =
        new NumberType.Packing(
            known.getOrDefault("scale_factor", new double[] {1})[0],
            known.getOrDefault("add_offset", new double[] {0})[0],
            Arrays.stream(
                    Doubles.concat(
                        known.getOrDefault("_FillValue", none),
                        known.getOrDefault("missing_value", none)))
                .filter(fill -> !Double.isNaN(fill))
                .toArray());
    if (packing.scale() == 1 && packing.offset() == 0 && packing.fills().length == 0) {
      return Optional.empty();
    }
    if (!unpack) {
      warn.accept(
          "did not apply "
              + Few.of(known.keySet(), "attribute")
              + subject
              + ", as the model may have learned the stored numbers; --format hdf5:unpack=true applies them");
      return Optional.empty();
    }
    note.accept(String.join(", ", known.keySet()) + " applied");
    return Optional.of(packing);
  }

  private static double[] numbers(Attribute attribute) {
    Object data = attribute.getData();
    boolean listed = data != null && data.getClass().isArray();
    return IntStream.range(0, listed ? java.lang.reflect.Array.getLength(data) : 1)
        .mapToObj(k -> listed ? java.lang.reflect.Array.get(data, k) : data)
        .filter(Number.class::isInstance)
        .mapToDouble(number -> ((Number) number).doubleValue())
        .toArray();
  }
}
