package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.cli.internal.ReadFlags;
import org.shapeletmil.cli.internal.TrainingFlags;
import picocli.CommandLine;

class FlagsTest {
  @Test
  void everyTrainingOptionIsAFlag() {
    String refusal =
        Assertions.catchThrowable(() -> TrainingOptions.defaults().with("?", 1)).getMessage();
    List<String> keys = Splitter.on(", ").splitToList(refusal.replaceFirst(".*known: ", ""));
    Map<String, String> words =
        Map.of(
            "preset",
            "paper",
            "hypotheses",
            "convex",
            "strands",
            "both",
            "refit",
            "none",
            "class-weights",
            "balanced",
            "tune",
            "seed=1+2",
            "solver-fallback",
            "false",
            "nu",
            "0.5");
    assertThat(keys).contains("seed");
    for (String key : keys) {
      String value = words.getOrDefault(key, key.matches("threshold|s.*ity") ? "0.5" : "3");
      assertThat(
              CommandLine.populateCommand(
                      new TrainingFlags(),
                      value.equals("false") ? "--no-" + key : "--" + key + "=" + value)
                  .toOptions()
                  .asMap())
          .isEqualTo(Map.of(key, value));
    }
  }

  @Test
  void kernelsAndViewsRepeat() {
    TrainingOptions options =
        CommandLine.populateCommand(
                new TrainingFlags(),
                "--seed",
                "3",
                "--kernel",
                "a:x=1,y=2",
                "--view",
                "v",
                "--kernel",
                "b",
                "--view",
                "w")
            .toOptions();
    assertThat(options.kernels()).containsExactly(Spec.parse("a:x=1,y=2"), Spec.of("b"));
    assertThat(options.seed()).isEqualTo(3);
    assertThat(options.views()).containsExactly(Spec.of("v"), Spec.of("w"));
  }

  @Test
  void readFlagsReachTheirSettings() {
    String line =
        "--kind bags --format arff --label-column a --id-column b --time-column c --weight-column d"
            + " --ignore-columns e,f --encoding windows-1251 --no-header";
    ReadOptions options =
        CommandLine.populateCommand(new ReadFlags(), line.split(" ", -1)).toOptions();
    assertThat(options.kind()).contains(DataKind.BAGS);
    assertThat(options.format()).contains(Spec.of("arff"));
    assertThat(
            Stream.of(
                    options.labelColumn(),
                    options.idColumn(),
                    options.timeColumn(),
                    options.weightColumn())
                .map(Optional::orElseThrow))
        .containsExactly("a", "b", "c", "d");
    assertThat(options.ignoredColumns()).containsExactly("e", "f");
    assertThat(options.encoding()).contains(Charset.forName("windows-1251"));
    assertThat(options.header()).contains(false);
    assertThat(new ReadFlags().toOptions().header()).isEmpty();
  }
}
