package dev.isodiff.scenario.paste;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.cli.ImportCommandTest;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.log.ServerLog;
import dev.isodiff.scenario.sql.ScenarioReader;
import dev.isodiff.scenario.sql.ScenarioWriter;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Damaged tickets and logs give a scenario or a refusal. The time limit only ends a hang. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ImportFuzzTest {
  private static final int ROUNDS = 2000;
  private static final List<String> FRAGMENTS =
      List.of(
          "\n",
          "\n\n",
          ";",
          "'",
          "\"",
          "`",
          "```",
          "|",
          "||",
          "\t",
          "  ",
          "--",
          "/*",
          "*/",
          "/*!",
          "#",
          "\\",
          "\\G",
          "(",
          ")",
          ":",
          "$$",
          "$1",
          ",",
          "{",
          "<br>",
          "mysql> ",
          "db=*# ",
          "    -> ",
          "Session 2",
          "T1: ",
          "A[mysql]: ",
          "both sessions",
          "another terminal",
          "connection a;",
          "DELIMITER //",
          "+---+",
          "BEGIN",
          "quit",
          "\u00A0",
          "\u200B",
          "\u2028",
          "é",
          "99999999999",
          "-- expect: ",
          " Query\t",
          "LOG:  ");
  private static final List<String> LOGS =
      List.of(
          ImportCommandTest.OLD_GENERAL_LOG,
          ImportCommandTest.DURATION_LOG,
          "2024-03-01 09:15:02.100 UTC,\"app\",\"shop\",11,\"[local]\",65e19c96.b,1,\"idle\",,,0,LOG,00000,"
              + "\"execute S_1: UPDATE \"\"t\"\"\nSET n = $1\",\"parameters: $1 = '1'\",,,,,,,,\"\"\n",
          "{\"timestamp\":\"2024-03-01 09:15:02.100 UTC\",\"pid\":11,\"error_severity\":\"LOG\","
              + "\"message\":\"statement: DELETE FROM t\"}\n");

  @Test
  void damagedTickets() throws IOException {
    List<String> tickets = Shapes.all().stream().map(Shapes.Shape::text).toList();
    Random random = new Random(1);
    int read = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String text = damaged(tickets, random);
      read += isRead(text, () -> PasteReader.read("f", "f", "", text)) ? 1 : 0;
    }
    assertThat(read).isBetween(ROUNDS / 10, ROUNDS * 9 / 10);
  }

  @Test
  void damagedLogs() {
    Random random = new Random(2);
    int read = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String text = damaged(LOGS, random);
      if (ServerLog.of("f", text).isPresent()) {
        read += isRead(text, () -> log(text).replay("f", Set.of(), List.of())) ? 1 : 0;
        isRead(text, () -> log(text).pick("f", Set.of(), List.of(1, 1), List.of()));
      }
    }
    assertThat(read).isBetween(ROUNDS / 10, ROUNDS * 9 / 10);
  }

  /** A regular expression that recurses or backtracks shows on a long run of one thing. */
  @Test
  void longRuns() {
    for (String fragment : FRAGMENTS) {
      String run = fragment.repeat(20_000 / fragment.length());
      for (String ticket :
          List.of(run, "-- Session 1\nSELECT " + run, "T1 | T2\nBEGIN |\n" + run)) {
        isRead(fragment, () -> PasteReader.read("f", "f", "", ticket));
      }
      for (String start : List.of("\t\t 1 Query\tSET ", "[1] LOG:  statement: SELECT ")) {
        isRead(fragment, () -> log(start + run).replay("f", Set.of(), List.of()));
      }
    }
  }

  private static ServerLog log(String text) {
    return ServerLog.of("f", text).orElseThrow();
  }

  private static boolean isRead(String input, Supplier<Scenario> reader) {
    Scenario scenario;
    try {
      scenario = reader.get();
    } catch (ScriptException refusal) {
      assertThat(refusal.getMessage()).as(input).matches("(?s)f(:[1-9]\\d*)?: .{10,}");
      return false;
    } catch (RuntimeException | StackOverflowError crash) {
      throw new AssertionError(input, crash);
    }
    try {
      assertThat(ScenarioReader.read("f", ScenarioWriter.write(scenario)).script().steps())
          .as(input)
          .hasSameSizeAs(scenario.script().steps());
    } catch (ScriptException unreadable) {
      throw new AssertionError(input, unreadable);
    }
    return true;
  }

  private static String damaged(List<String> samples, Random random) {
    StringBuilder text = new StringBuilder(any(samples, random));
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      switch (random.nextInt(4)) {
        case 0 -> text.delete(at, Math.min(text.length(), at + random.nextInt(12)));
        case 1 ->
            text.insert(
                text.lastIndexOf("\n", at) + 1,
                any(any(samples, random).lines().toList(), random) + "\n");
        case 2 -> text.insert(text.lastIndexOf("\n", at) + 1, any(FRAGMENTS, random));
        default -> text.insert(at, any(FRAGMENTS, random));
      }
    }
    return text.toString();
  }

  private static String any(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
