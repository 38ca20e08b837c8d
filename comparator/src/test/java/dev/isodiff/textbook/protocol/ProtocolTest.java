package dev.isodiff.textbook.protocol;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.textbook.Schedules;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class ProtocolTest {
  @ParameterizedTest(name = "{0}: {1}")
  @CsvFileSource(resources = "plays.csv", delimiter = '|')
  void playsTheSchedule(Protocol protocol, String schedule, String result, String aborted) {
    ProtocolTrace trace = protocol.simulate(Schedules.of(schedule));

    assertThat(trace.result()).hasToString(result);
    assertThat(trace.aborted()).hasToString(aborted);
  }

  @ParameterizedTest
  @CsvSource({
    "READ_UNCOMMITTED, true,  true,  true",
    "READ_COMMITTED,   false, true,  true",
    "REPEATABLE_READ,  false, false, true",
    "SERIALIZABLE,     false, false, false"
  })
  void lockBasedLevelsGiveTheStandardsTable(
      Protocol level, boolean dirtyRead, boolean nonRepeatableRead, boolean phantom) {
    assertThat(shows(level, "W1(x) R2(x) A1 C2", Phenomenon.DIRTY_READ)).isEqualTo(dirtyRead);
    assertThat(shows(level, "R1(x) W2(x) C2 R1(x) C1", Phenomenon.NON_REPEATABLE_READ))
        .isEqualTo(nonRepeatableRead);
    assertThat(shows(level, "R1(t.1) R1(t) I2(t.4) C2 R1(t) C1", Phenomenon.PHANTOM_READ))
        .isEqualTo(phantom);
  }

  private static boolean shows(Protocol level, String schedule, Phenomenon phenomenon) {
    return Phenomenon.in(level.simulate(Schedules.of(schedule))).contains(phenomenon);
  }

  @ParameterizedTest
  @CsvSource({"RS, RS RX S SRX", "RX, RS RX", "S, RS S", "SRX, RS", "X, ''"})
  void modesGoTogetherAsTheMatrixSays(ItemLockMode mode, String partners) {
    assertThat(
            Arrays.stream(ItemLockMode.values())
                .filter(mode::isCompatibleWith)
                .map(ItemLockMode::name)
                .collect(joining(" ")))
        .isEqualTo(partners);
  }

  @ParameterizedTest
  @CsvSource({
    "R1(t.1),          '[RS(t), S(t.1)]'",
    "R1(t.1) W1(t.1),  '[RX(t), X(t.1)]'",
    "R1(t) R1(t.1),    [S(t)]",
    "R1(t) I1(t.4),    '[SRX(t), X(t.4)]'",
    "W1(t.1) R1(t),    '[SRX(t), X(t.1)]'",
    "W1(t) W1(t.1),    [X(t)]"
  })
  void hierarchicalLockingTakesIntentionLocks(String schedule, String locks) {
    ProtocolTrace trace = Protocol.HIERARCHICAL.simulate(Schedules.of(schedule));
    ProtocolState beforeTheCommit = trace.steps().get(trace.steps().size() - 2).state();

    assertThat(((ProtocolState.Locks) beforeTheCommit).held()).hasToString(locks);
  }
}
