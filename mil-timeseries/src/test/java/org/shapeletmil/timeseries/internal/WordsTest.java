package org.shapeletmil.timeseries.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.api.view.ViewProvider;

class WordsTest {
  private static final Plugins PLUGINS = Plugins.load();
  private static final String DNA = "GATTACAGGCNATCGATCGTTAACCGATTACAGT";
  private static final String REVERSED = "ACTGTAATCGGTTAACGATCGATNGCCTGTAATC";

  private static Dataset data(String text) {
    return Dataset.of(List.of(new Sequence(text), new Sequence(text)), List.of("a", "b"));
  }

  private static View view(String spec, String training) {
    return ViewDefinition.fit(Spec.parse(spec), data(training), PLUGINS).open(PLUGINS);
  }

  private static List<Instance> instances(View view, String text) {
    Instances bag = view.instances(new Sequence(text));
    return IntStream.range(0, bag.size()).mapToObj(bag::get).toList();
  }

  private static double[] mean(View view, String text) {
    List<double[]> rows = instances(view, text).stream().map(Instance::toArray).toList();
    return IntStream.range(0, rows.get(0).length)
        .mapToDouble(j -> rows.stream().mapToDouble(row -> row[j]).average().orElseThrow())
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"A+C+G+T+N", "none"})
  void theMeanInstanceHoldsTheRootsOfTheFrequencies(String groups) {
    Map<String, Integer> counts = new HashMap<>();
    for (int t = 0; t < DNA.length(); t++) {
      for (int gap = 0; gap < 3 && t + gap + 1 < DNA.length(); gap++) {
        counts.merge(DNA.charAt(t) + ".".repeat(gap) + DNA.charAt(t + gap + 1), 1, Integer::sum);
      }
    }
    double total = counts.values().stream().mapToInt(count -> count).sum();
    double[] mean = mean(view("words:length=4,letters=2,groups=" + groups, DNA), DNA);
    assertThat(Arrays.stream(mean).filter(value -> value != 0).sorted().toArray())
        .containsExactly(
            counts.values().stream()
                .mapToDouble(count -> Math.sqrt(count / total))
                .sorted()
                .toArray(),
            within(1e-6));
  }

  @Test
  void aWordAndItsReverseComplementAreOne() {
    View both = view("words:length=6,letters=4,strands=both", DNA);
    assertThat(mean(both, REVERSED)).containsExactly(mean(both, DNA), within(1e-6));
    // Of the 256 words of four bases, 16 are their own reverse complement.
    assertThat(mean(view("words:length=4,letters=4,strands=both", DNA), DNA)).hasSize(136);
    View one = view("words:length=6,letters=4,groups=A+C+G+T", DNA);
    assertThat(mean(one, REVERSED)).isNotEqualTo(mean(one, DNA));
  }

  @Test
  void lettersOfAGroupAreAlikeAndOthersMakeNoWord() {
    View view = view("words:length=2,letters=2,groups=ST+KR", "SKTR");
    assertThat(instances(view, "SKT")).isEqualTo(instances(view, "trs"));
    assertThat(instances(view, "SKT")).isNotEqualTo(instances(view, "KSR"));
    assertThat(mean(view, "SжKXT")).containsOnly(0);
  }

  /** Saved models weigh words by these numbers. */
  @Test
  void wordsKeepTheirNumbers() {
    Function<String, int[]> numbers =
        options ->
            ((Instance.Sparse)
                    instances(view("words:length=3,letters=2" + options, DNA), "CGT").get(0))
                .indices();
    assertThat(numbers.apply(",groups=A+C+G+T")).containsExactly(4 + 2, 16 + 4 + 3);
    // AA AC AG AT CA CC CG are the first seven of ten pairs, and C.T counts as A.G.
    assertThat(numbers.apply(",strands=both")).containsExactly(6, 10 + 2);
    assertThat(numbers.apply("")).containsExactly(2161, 4935);
  }

  @Test
  void aPatternIsShownAsItsHeaviestWordAtThePlace() {
    View view = view("words:length=3,letters=2,groups=A+C+G+T", DNA);
    Instance gapped = new Instance.Sparse(32, new int[] {16 + 4 + 3}, new float[] {1});
    assertThat(view.overlay(new Sequence("AACGTA"), 2, gapped).orElseThrow().text())
        .isEqualTo("C.T");
  }

  @ParameterizedTest
  @ValueSource(strings = {"onehot:length=5", "substrings:length=3+5"})
  void substringsOfTheOtherStrandLieWhereTheyWereRead(String spec) {
    View one = view(spec, DNA);
    View both = view(spec + ",strands=both", DNA);
    List<Instance> all = instances(both, DNA);
    assertThat(all)
        .containsExactlyElementsOf(Iterables.concat(instances(one, DNA), instances(one, REVERSED)));
    for (int i = 0; i < all.size(); i++) {
      Match place = both.locate(new Sequence(DNA), i);
      assertThat(place.text())
          .isEqualTo(DNA.substring(place.offset(), place.offset() + place.length()));
      assertThat(both.overlay(new Sequence(DNA), i, all.get(i))).contains(place);
    }
  }

  @Test
  void theProposalFollowsTheAlphabet() {
    Function<String, List<Spec>> proposal =
        text ->
            new WordsProvider()
                .propose(data(text), new ViewProvider.Request(true, List.of(), false));
    assertThat(proposal.apply(DNA.toLowerCase(Locale.ROOT)))
        .extracting(spec -> spec.has("strands"))
        .containsExactly(false, true);
    assertThat(proposal.apply(DNA.replace('T', 'U')))
        .extracting(spec -> spec.options().get("groups"))
        .containsExactly("A+C+G+U");
    assertThat(proposal.apply("MKVLWAYDEGHICFNPQRSTAAL"))
        .singleElement()
        .asString()
        .contains("LVIM+");
    assertThat(proposal.apply("THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG"))
        .extracting(spec -> spec.has("groups"))
        .containsExactly(false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          words:length=3,letters=4 | at most length
          words:length=16,letters=8 | too many such words
          words:groups=AB+bC | B is in the groups twice
          words:groups=A++B | a group is empty
          words:groups=AG+CT,strands=both | groups=A+C+G+T
          words:strands=both | needs DNA
          onehot:strands=both | needs DNA
          substrings:strands=two | one or both
          """)
  void badOptionsAreNamed(String spec, String cause) {
    assertThatThrownBy(() -> view(spec, "no strands here"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
