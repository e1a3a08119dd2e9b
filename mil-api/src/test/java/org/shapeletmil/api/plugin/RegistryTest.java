package org.shapeletmil.api.plugin;

import static com.google.common.base.Preconditions.checkArgument;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.InputException;

class RegistryTest {
  private static class Doubler implements Provider<Double> {
    @Override
    public String name() {
      return "doubler";
    }

    @Override
    public String description() {
      return "twice its option";
    }

    @Override
    public List<Option> options() {
      return List.of(new Option("of", "4", "the number"));
    }

    @Override
    public Double create(Options options) {
      checkArgument(options.number("of") > 0, "of must be positive");
      return 2 * options.number("of");
    }
  }

  private static final class Twin extends Doubler {}

  private final Registry<Double> registry = new Registry<>("toy", List.of(new Doubler()));

  @Test
  void optionsOverrideTheirDefaults() {
    assertThat(registry.create(Spec.parse("doubler"))).isEqualTo(8);
    assertThat(registry.create(Spec.parse("doubler: of = 1e1"))).isEqualTo(20);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tripler|known: doubler",
        "doubler:by=2|known: of",
        "doubler:of=x|must be a number",
        "doubler:of=-1|of must be positive",
        "doubler:of|name:key=value",
        "doubler:of=1,of=2|each key once"
      })
  void mistakesSayWhatIsExpected(String spec, String message) {
    assertThatThrownBy(() -> registry.create(Spec.parse(spec)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void twoProvidersWithOneNameAreBothNamed() {
    assertThatThrownBy(() -> new Registry<>("toy", List.of(new Doubler(), new Twin())))
        .hasMessageContainingAll("$Doubler", "$Twin");
  }
}
