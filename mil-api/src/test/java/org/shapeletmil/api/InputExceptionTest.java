package org.shapeletmil.api;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class InputExceptionTest {
  @Test
  void theMessageIsMadeOfItsParts() {
    InputException error =
        new InputException("too short").withRemedy("pad it").atLine(3).about("s").inFile("a.csv");
    assertThat(error).hasMessage("a.csv: line 3: s: too short; pad it");
    assertThat(error.file()).hasValue("a.csv");
    assertThat(error.line()).hasValue(3);
    assertThat(error.problem()).isEqualTo("s: too short");
    assertThat(error.remedy()).hasValue("pad it");
  }

  @Test
  void theInnermostPlaceIsKept() {
    assertThat(new InputException("bad").atLine(3).atLine(9).inFile("labels").inFile("data"))
        .hasMessage("labels: line 3: bad");
  }
}
