package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Explanation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.io.Models;

class StringsTest {
  private static final String MOTIF = "GGATCACAAG";

  private static String random(String letters, int length, Random random) {
    return random
        .ints(length, 0, letters.length())
        .mapToObj(k -> letters.substring(k, k + 1))
        .collect(Collectors.joining());
  }

  private static String reverseComplement(String dna) {
    return new StringBuilder(dna)
        .reverse()
        .chars()
        .mapToObj(base -> String.valueOf("TGCA".charAt("ACGT".indexOf(base))))
        .collect(Collectors.joining());
  }

  private static Dataset data(int count, int classes, IntFunction<String> ofClass) {
    Dataset.Builder data = Dataset.builder();
    for (int i = 0; i < count; i++) {
      data.add(new Sequence(ofClass.apply(i % classes)), "c" + i % classes);
    }
    return data.build();
  }

  /** The motif lies on either strand of one class, or else its strand is the class. */
  private static Dataset dna(int count, boolean oriented, long seed) {
    Random random = new Random(seed);
    return data(
        count,
        2,
        c -> {
          String site = c == 1 || oriented ? MOTIF : random("ACGT", MOTIF.length(), random);
          String text = random("ACGT", 15, random) + site + random("ACGT", 15, random);
          return (oriented ? c == 0 : random.nextBoolean()) ? reverseComplement(text) : text;
        });
  }

  /** Each class strings together words from a vocabulary of its own, none of them common. */
  private static Dataset diffuse(int count, int classes, long seed) {
    Random fixed = new Random(0);
    List<String> words =
        Stream.generate(() -> random("abcdefghijklmnop", 3, fixed)).limit(200L * classes).toList();
    Random random = new Random(seed);
    return data(
        count,
        classes,
        c ->
            random
                .ints(12, 200 * c, 200 * (c + 1))
                .mapToObj(words::get)
                .collect(Collectors.joining()));
  }

  private static Mil.Builder trainer() {
    return Mil.trainer().option("members", 8);
  }

  private static long wordShapelets(Model model) {
    return model.shapelets().stream()
        .filter(shapelet -> shapelet.view().spec().name().equals("words"))
        .count();
  }

  @Test
  void theDataDecidesOnTheStrands() {
    for (boolean oriented : new boolean[] {false, true}) {
      Model model = trainer().build().train(dna(80, oriented, 1));
      assertThat(model.provenance().settings().containsKey("plan.strands")).isEqualTo(!oriented);
      assertThat(Toys.accuracy(model, dna(100, oriented, 2))).isGreaterThan(0.93);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "auto, seed, 1",
    "auto, kernel, hamming",
    "auto, view, onehot:length=8",
    "paper, lengths, 8"
  })
  void bothStrandsScoreAlikeEvenWhereTheDataDiffers(String preset, String key, String value) {
    Random random = new Random(3);
    Dataset training =
        data(30, 2, c -> random("ACGT", 20, random) + (c == 0 ? MOTIF : "TTTTTCTTTT"));
    Model trained =
        Toys.trainer(preset).option(key, value).option("strands", "both").build().train(training);
    Model model = Models.fromBytes(Models.toBytes(trained), Plugins.load());
    assertThat(Toys.accuracy(model, training)).isGreaterThan(0.9);
    for (String text : List.of("A", "GATC", random("ACGT", 33, random), "CAT" + MOTIF)) {
      assertThat(model.predict(new Sequence(reverseComplement(text))).scores().toArray())
          .containsExactly(model.predict(new Sequence(text)).scores().toArray(), within(1e-5));
    }
  }

  @Test
  void oneStrandIsReadAsGiven() {
    Model model = trainer().option("strands", "one").build().train(dna(40, false, 1));
    assertThat(model.shapelets())
        .allMatch(shapelet -> "one".equals(shapelet.view().spec().options().get("strands")));
  }

  @Test
  void bothStrandsAreRefusedWhereThereAreNone() {
    Trainer trainer = trainer().option("strands", "both").build();
    assertThatThrownBy(() -> trainer.train(diffuse(12, 2, 1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("needs DNA");
    Dataset series = Dataset.of(List.of(Series.of(1, 2, 3), Series.of(3, 2, 1)), List.of("a", "b"));
    assertThatThrownBy(() -> trainer.train(series)).hasMessageContaining("strands apply to DNA");
    Trainer contrary =
        trainer().option("strands", "both").option("view", "onehot:strands=one").build();
    assertThatThrownBy(() -> contrary.train(dna(12, false, 1)))
        .hasMessageContaining("does not read both strands");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void wordsFindWhatNoMotifHolds(int classes) {
    Dataset training = diffuse(60 * classes, classes, 1);
    Dataset test = diffuse(200, classes, 2);
    Model model = trainer().build().train(training);
    Model motifs = trainer().option("kernel", "gaussian").build().train(training);
    assertThat(wordShapelets(model)).isEqualTo(classes == 2 ? 1 : classes);
    assertThat(wordShapelets(motifs)).isZero();
    double accuracy = Toys.accuracy(model, test);
    assertThat(1 - accuracy).isLessThan(0.1).isLessThan((1 - Toys.accuracy(motifs, test)) / 3);
    assertThat(model.provenance().heldOut().orElseThrow().accuracy())
        .isCloseTo(accuracy, within(0.12));

    Explanation why = model.explain(test.sample(0));
    assertThat(why.bias() + why.importance().get(0).stream().sum())
        .isCloseTo(why.score(), within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"max-shapelets, 3", "add-view, onehot:length=3", "refit, none"})
  void otherOptionsKeepTheWords(String key, String value) {
    Model model = trainer().option(key, value).build().train(diffuse(120, 2, 1));

    assertThat(wordShapelets(model)).isPositive();
    assertThat(Toys.accuracy(model, diffuse(200, 2, 2))).isGreaterThan(0.8);
  }

  @Test
  void anOptionThatLeavesOutTheWordsIsNotedWithOneThatKeepsThem() {
    Dataset data = diffuse(40, 2, 1);
    assertThat(trainer().option("view", "onehot:length=3").build().train(data).provenance().notes())
        .containsExactly(
            "--view leaves out the counts of words; --add-view in its place keeps them");
    assertThat(trainer().lengths(3).build().train(data).provenance().notes().toString())
        .contains("--lengths leaves out", "--add-view onehot");
    Mil.Builder named = trainer().kernel("hamming");
    assertThat(named.build().train(data).provenance().notes())
        .containsExactly("--kernel leaves out the counts of words; --add-kernel linear keeps them");

    assertThat(wordShapelets(named.option("add-kernel", "linear").build().train(data))).isOne();
  }

  @Test
  void theModelIsTheSameOnAnyThreadsAndFromACheckpoint(@TempDir Path folder) throws IOException {
    Dataset training = dna(60, false, 1);
    Model model = trainer().threads(1).build().train(training);
    assertThat(wordShapelets(model)).isOne();
    Path file = folder.resolve("run");
    Trainer resumable = trainer().threads(3).option("checkpoint", file).build();
    assertThat(Models.toBytes(resumable.train(training))).isEqualTo(Models.toBytes(model));
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length / 2));
    assertThat(Models.toBytes(resumable.train(training))).isEqualTo(Models.toBytes(model));
  }

  @Test
  void stringsWithFewWordsOrNoneStillTrain() {
    for (List<String> texts :
        List.of(
            List.of("A", "C"),
            List.of("NNNNNNNNNNNNNN", "ANANANANANANAN"),
            List.of("aaaa", "aaaaaaaa b"))) {
      Dataset data = data(12, 2, texts::get);
      assertThat(Toys.accuracy(trainer().option("strands", "one").build().train(data), data))
          .isOne();
    }
    Dataset same = data(12, 2, c -> MOTIF);
    assertThat(wordShapelets(trainer().build().train(same))).isZero();
  }
}
