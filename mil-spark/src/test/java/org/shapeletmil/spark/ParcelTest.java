package org.shapeletmil.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.plugin.Spec;

class ParcelTest {
  private record Box(Object content, List<Optional<Spec>> specs) {}

  static List<Object> values() {
    return List.of(
        Optional.empty(),
        Optional.of(Optional.of(Spec.of("gaussian").with("gamma", 2))),
        OptionalInt.of(3),
        OptionalLong.empty(),
        OptionalDouble.of(0.5),
        DataKind.BAGS,
        ImmutableDoubleArray.of(1, 2, 3).subArray(1, 3),
        ImmutableList.of(Spec.of("a"), Spec.of("b")).reverse(),
        new ArrayList<>(List.of(1, 2, 3)).subList(1, 2),
        Lists.transform(List.of("a"), Spec::of),
        Arrays.asList(null, Optional.of(1)),
        Map.of(Spec.of("a"), List.of(Optional.of(1))),
        new TreeMap<>(Map.of(1, 2)).keySet(),
        Maps.transformValues(Map.of(1, "a"), Spec::of),
        Classes.of(List.of("b", "1.0", "a")),
        new Sequence("äö"),
        Series.ofChannels(new double[][] {{1, Double.NaN}, {0.1, 4}}),
        Bag.of(new double[] {0.1, 2}, new double[] {3, 4}),
        Bag.ofFloats(new float[] {0.1f, 2, 3, 4}, 2),
        Bag.sparse(9, new int[][] {{}, {8}}, new double[][] {{}, {0.1}}));
  }

  @ParameterizedTest
  @MethodSource("values")
  void aValueInARecordArrivesEqual(Object value) {
    Box box = new Box(value, List.of(Optional.of(Spec.of("linear"))));
    assertThat(Parcel.open(Parcel.pack(box))).isEqualTo(box);
  }

  @Test
  void whatIsSharedStaysShared() {
    Spec spec = Spec.of("linear");
    Spec[] opened = (Spec[]) Parcel.open(Parcel.pack(new Spec[] {spec, spec}));
    assertThat(opened[0]).isEqualTo(spec).isSameAs(opened[1]);
  }

  @Test
  void aHashMapKeepsItsOrder() {
    Map<Integer, String> roomy = new HashMap<>(1024);
    List.of(17, 2, 515).forEach(key -> roomy.put(key, ""));
    assertThat(Parcel.open(Parcel.pack(roomy)).toString()).isEqualTo(roomy.toString());
  }

  @Test
  void aValueThatCannotTravelIsNamed() {
    assertThatThrownBy(() -> Parcel.pack(new Box(Thread.currentThread(), List.of())))
        .hasRootCauseMessage("java.lang.Thread");
  }
}
