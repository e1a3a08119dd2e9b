package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.shapeletmil.cli.Run.mil;
import static org.shapeletmil.cli.Run.piping;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.io.Models;

/**
 * One data set, written in any layout, dialect and column order, gets the same answers from one
 * model.
 */
class EveryLayoutTest {
  private static final int SAMPLES = 12;
  private static final int STEPS = 16;
  private static final int SPELLINGS = Integer.getInteger("mil.spellings", 10);
  private static final ImmutableList<String> CHANNELS = ImmutableList.of("ax", "ay");

  @TempDir private static Path folder;

  private enum Form {
    LONG,
    MELTED,
    CHANNEL_ROWS,
    WIDE,
    LISTS,
    BAGS
  }

  private static String value(int sample, int channel, int step) {
    int noise = new SplittableRandom(1000L * sample + 100L * channel + step).nextInt(-40, 40);
    return BigDecimal.valueOf(
            2L * noise + 1 + (step / 4 == 1 + sample % 2 ? 300 * (sample % 2 * 2 - 1) : 0), 2)
        .toPlainString();
  }

  private static String time(int step, int spelling) {
    return switch (spelling) {
      case 0 -> BigDecimal.valueOf(5L * step, 1).toPlainString();
      case 1 -> Long.toString(1_700_000_000_000L + 500L * step);
      case 2 -> "2024-03-01 10:00:%02d.%d".formatted(step / 2, step % 2 * 5);
      default -> "10:00:%02d.%d".formatted(step / 2, step % 2 * 5);
    };
  }

  /** Returns each row as its cells by the names of their columns. */
  private static List<Map<String, String>> rows(Form form, int clock, UnaryOperator<String> name) {
    List<Map<String, String>> rows = new ArrayList<>();
    boolean byStep = form == Form.LONG || form == Form.MELTED || form == Form.BAGS;
    boolean byChannel = form == Form.MELTED || form == Form.CHANNEL_ROWS;
    for (int s = 0; s < SAMPLES; s++) {
      Map<List<Integer>, Map<String, String>> own = new LinkedHashMap<>();
      for (int i = 0; i < STEPS * CHANNELS.size(); i++) {
        int t = i / CHANNELS.size();
        int c = i % CHANNELS.size();
        String channel = name.apply(CHANNELS.get(c));
        Map<String, String> row =
            own.computeIfAbsent(
                List.of(byStep ? t : 0, byChannel ? c : 0), key -> new LinkedHashMap<>());
        row.put(name.apply(form == Form.BAGS ? "bag" : "id"), "s" + s);
        row.put(name.apply("label"), s % 2 == 0 ? "fall" : "rise");
        if (byStep && form != Form.BAGS) {
          row.put(name.apply("time"), time(t, clock));
        }
        if (byChannel) {
          row.put(name.apply("channel"), channel);
        }
        String value = value(s, c, t);
        switch (form) {
          case LONG, BAGS -> row.put(channel, value);
          case MELTED -> row.put(name.apply("value"), value);
          case CHANNEL_ROWS -> row.put("t" + t, value);
          case WIDE -> row.put(channel + "_t" + t, value);
          case LISTS ->
              row.merge(
                  channel, "[" + value + "]", (list, more) -> list.replace("]", " " + value + "]"));
        }
      }
      rows.addAll(own.values());
    }
    return rows;
  }

  private static String spelled(Form form, Random random) {
    UnaryOperator<String> name =
        random.nextBoolean() ? word -> word : word -> word.toUpperCase(Locale.ROOT);
    List<Map<String, String>> rows = rows(form, random.nextInt(4), name);
    List<String> columns = new ArrayList<>(rows.get(0).keySet());
    Collections.shuffle(columns, random);
    String separator = List.of(",", ";", "\t", "|").get(random.nextInt(4));
    boolean commas = !separator.equals(",") && form != Form.LISTS && random.nextBoolean();
    String quote = random.nextInt(3) == 0 ? "\"" : "";
    String end = random.nextBoolean() ? "\n" : "\r\n";
    Function<List<String>, String> line =
        cells ->
            cells.stream()
                .map(
                    cell ->
                        quote
                            + (commas && cell.matches("[-\\d.]+") ? cell.replace('.', ',') : cell)
                            + quote)
                .collect(Collectors.joining(separator, "", end));
    return List.of("", "", "\ufeff", "Export 7" + end + end, "# a remark" + end)
            .get(random.nextInt(5))
        + line.apply(columns)
        + rows.stream()
            .map(row -> line.apply(Lists.transform(columns, row::get)))
            .collect(Collectors.joining());
  }

  private static List<String> answers(Path model, String table, boolean scans) throws IOException {
    Path file = Files.writeString(folder.resolve("later.csv"), table);
    List<String> answers = new ArrayList<>();
    answers.add(mil("predict", model, file).succeeded().out());
    answers.add(piping(table, "predict", model, "-").succeeded().out());
    answers.add(mil("evaluate", model, file, "--json").succeeded().out());
    answers.add(mil("explain", model, file, "--json", "--case", "s3").succeeded().out());
    Model loaded = Models.read(model);
    answers.add(loaded.predict(Datasets.read(file, loaded.readOptions())).toString());
    if (scans) {
      answers.add(mil("scan", model, file, "--window", 12, "--step", 2).succeeded().out());
      answers.add(piping(table, "scan", model, "-", "--window", 12, "--step", 2).succeeded().out());
    }
    return answers;
  }

  @ParameterizedTest
  @EnumSource
  void aModelOfOneLayoutAnswersAlikeForAll(Form trained) throws IOException {
    Random random = new Random(trained.name().hashCode());
    boolean series = trained != Form.BAGS;
    String training = spelled(trained, random);
    Path model = folder.resolve("model.mil");
    assertThat(piping(training, "train", "-", "--members", 2, "-o", model).status())
        .as(training.substring(0, 300))
        .isZero();
    List<String> expected = answers(model, training, series);
    assertThat(expected.get(0)).hasLineCount(1 + SAMPLES).contains("s3,rise");

    List<Form> forms =
        Arrays.stream(Form.values()).filter(form -> series == (form != Form.BAGS)).toList();
    for (int i = 0; i < SPELLINGS; i++) {
      String table = spelled(forms.get(i % forms.size()), random);
      assertThatCode(() -> assertThat(answers(model, table, series)).isEqualTo(expected))
          .as(table.substring(0, 300))
          .doesNotThrowAnyException();
    }
  }
}
