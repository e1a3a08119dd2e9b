package org.shapeletmil.bench.internal.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.bench.SpeedBenchmark;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the commands are for a POSIX shell")
class PeerTest {
  @Test
  void readsTheTimingAmongOtherOutputAndPassesTheThreadCount() {
    Peer peer =
        new Peer(
            "echo loading; printf '{\"accuracy\": 0.5,\\n \"fitSeconds\": %s, \"predictSeconds\": 1e-3}\\n{done\\n' $MIL_THREADS");

    assertThat(peer.run(7)).isEqualTo(new SpeedBenchmark.Timing(0.5, 7, 0.001));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "exit 3|ended with status 3",
        "echo hello|printed no JSON",
        "echo '{\"accuracy\": 1, \"fitSeconds\": 2}'|must print predictSeconds"
      })
  void saysWhatAPeerDidWrong(String command, String message) {
    assertThatThrownBy(() -> new Peer(command).run(1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
