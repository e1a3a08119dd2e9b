package org.shapeletmil.bench.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.read.ReadOptions;

class PartTest {
  @Test
  void everyReadingFlagTravelsWithATask() {
    ReadOptions.Builder all =
        ReadOptions.builder()
            .kind(DataKind.BAGS)
            .format("table:decimal=comma")
            .labelColumn("a")
            .task(org.shapeletmil.api.data.Task.SURVIVAL)
            .eventColumn("m")
            .foldColumn("n")
            .idColumn("b")
            .timeColumn("c")
            .weightColumn("d")
            .groupColumn("e")
            .channelColumn("f")
            .window(9)
            .step(3)
            .labelTable(Path.of("g"))
            .labelSheet("k")
            .bagColumn("l")
            .interval("20ms")
            .ignoredColumns(List.of("h,i", "j"))
            .encoding(StandardCharsets.UTF_16LE)
            .header(false);
    Set<String> travelled = new HashSet<>();
    for (ReadOptions options : List.of(all.build(), ReadOptions.builder().noLabels(true).build())) {
      travelled.addAll(Part.flags(options).keySet());
      assertThat(new Part(List.of(), Part.flags(options)).options().build())
          .usingRecursiveComparison()
          .ignoringFields(
              "values.plugins", "values.onWarning", "values.onDetected", "values.onLayout")
          .isEqualTo(options);
    }
    // A new setting fails here until it travels too.
    assertThat(ReadOptions.Builder.class.getDeclaredFields())
        .filteredOn(field -> !field.getName().matches("expected.*|on[A-Z].*|plugins"))
        .hasSameSizeAs(travelled);
  }
}
