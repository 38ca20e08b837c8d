package dev.isodiff.textbook;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.scenario.ScriptException;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import net.jqwik.api.statistics.StatisticsReport.StatisticsReportMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleParserTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "R1(x) W12(x) C1 A12",
        "r1[x] w12[x] c1 a12",
        "r1[x]w12[x]c1a12",
        "R_1(x), W_{12}(x), C_1, A_{12}",
        "R₁(x); W₁₂(x); C₁; A₁₂;",
        "S₁: r1(x) → w12(x) -> c1 → a12.",
        "H' = ⟨R1(x), W12(x), C1, A12⟩",
        "𝑅1(𝑥) 𝑊12(𝑥) 𝐶1 𝐴12",
        "R 1 ( x ) W 12 (x) C 1 A 12",
        "read1(x) Write12(x) COMMIT1 abort12",
        "\uFEFF-- a note\r\nR1(x)\u00A0W12(x) # another\r\n\tC1\rA12\r\n"
      })
  void readsTheNotationAsBooksPrintIt(String text) {
    assertThat(Schedules.of(text)).hasToString("R1(x) W12(x) C1 A12");
  }

  @Test
  void readsRowsScansAndInsertsInAnyScript() {
    assertThat(Schedules.of("r1(staff) i2[staff.4] w2(Größe.名前) r0(खाता)"))
        .hasToString("R1(staff) I2(staff.4) W2(Größe.名前) R0(खाता)");
  }

  @Test
  void commitsWhatIsLeftOpenAfterTheEndOldestFirst() {
    assertThat(Schedules.of("R3(x) R1(x) R2(x) C1").operations())
        .hasToString("[R3(x), R1(x), R2(x), C1, C3, C2]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''               | 1  | the schedule is empty
          R1(x) X2(y)      | 7  | expected an operation
          R(x)             | 2  | the transaction's number
          R1 W2(x)         | 4  | an item in brackets
          R1()             | 4  | an item's name
          R1(x]            | 5  | expected ) after x
          W1(x, 5)         | 5  | no value
          R1(t.)           | 6  | a row's key
          R_{1(x)          | 5  | expected }
          I2(staff)        | 4  | I2(staff.4)
          C1(x)            | 3  | expected an operation
          R1(x) C1 W1(x)   | 10 | W1(x) comes after its own commit, C1 at position 2
          A1 C1            | 4  | C1 comes after its own abort
          R12345678901(x)  | 2  | 6 digits at most
          """)
  void namesTheColumnAndTheMistake(String text, int column, String problem) {
    assertThatThrownBy(() -> Schedules.of(text))
        .isInstanceOf(ScriptException.class)
        .hasMessageStartingWith("test:1: column " + column + ": ")
        .hasMessageContaining(problem);
  }

  @Test
  void pointsAtThePlaceOnItsLineWithoutPassingOnControlCharacters() {
    assertThatThrownBy(() -> Schedules.of("R1(x)\r\nW2(y)\t\u001b[31m"))
        .hasMessageStartingWith("test:2: column 7: ")
        .hasMessageEndingWith("\n  W2(y)  [31m\n        ^");
  }

  @Test
  void refusesWhatIsPastItsLimits() {
    String longest = "R1(x) ".repeat(ScheduleParser.MOST_OPERATIONS);
    String crowd =
        IntStream.rangeClosed(0, ScheduleParser.MOST_TRANSACTIONS)
            .mapToObj(n -> "C" + n)
            .collect(joining());

    assertThat(Schedules.of(longest).operations()).hasSize(ScheduleParser.MOST_OPERATIONS + 1);
    assertThatThrownBy(() -> Schedules.of(longest + "C1"))
        .hasMessageContaining("1000 operations at most")
        .message()
        .hasSizeLessThan(200);
    assertThatThrownBy(() -> Schedules.of(crowd)).hasMessageContaining("100 transactions at most");
    assertThatThrownBy(
            () -> Schedules.of("R1(" + "x".repeat(ScheduleParser.LONGEST_NAME + 1) + ")"))
        .hasMessageContaining("40 characters at most");
  }

  @Property(seed = "7", tries = 5_000)
  @StatisticsReport(StatisticsReportMode.OFF)
  void anyTextGivesAScheduleOrAPointer(@ForAll("damaged") String text) {
    Schedule schedule = null;
    try {
      schedule = Schedules.of(text);
    } catch (ScriptException mistake) {
      assertThat(mistake).hasMessageMatching("test:\\d+: column \\d+: [^\n]+\n[^\n]*\n +\\^");
    }
    if (schedule != null) {
      assertThat(Schedules.of(schedule.toString()).operations()).isEqualTo(schedule.operations());
    }
    Statistics.collect(schedule != null);
    Statistics.coverage(
        read -> {
          read.check(true).percentage(share -> share > 5);
          read.check(false).percentage(share -> share > 5);
        });
  }

  @Provide
  Arbitrary<String> damaged() {
    Arbitrary<String> whole =
        Arbitraries.of("R1(x)", "w2[t.1]", "I_{3}(t.4)", "c4", " ", ";", "\n");
    Arbitrary<String> piece =
        Arbitraries.of("R", "(", ")", "_", "{", ".", ":", "--", "₁", "99999999999", "\uD835", "\0");
    Arbitrary<String> noise = Arbitraries.strings().all().ofMaxLength(3);
    return Arbitraries.oneOf(whole, whole, whole, whole, piece, noise)
        .list()
        .ofMaxSize(10)
        .map(pieces -> String.join("", pieces));
  }
}
