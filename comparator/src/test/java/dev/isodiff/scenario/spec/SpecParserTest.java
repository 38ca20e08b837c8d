package dev.isodiff.scenario.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.family.postgres.PostgresDialect;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.spec.Spec.NamedStep;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecParserTest {
  private static final String WHOLE_GRAMMAR =
      """
      # Two counters
      #
      # They share
      # a table.
      setup { CREATE TABLE t (n text); INSERT INTO t VALUES ('a;b') }
      setup {
        CREATE FUNCTION f() RETURNS int BEGIN ATOMIC SELECT 1; END;
      }
      teardown { DROP TABLE t; }
      session "first one"
      setup { BEGIN; }
      step "say ""hi""\" {\t SELECT '#';  } # a comment
      step größe$1 { SELECT 1; SELECT 2; }
      teardown { COMMIT; }
      session b
      step "step" {}
      step spare { SELECT 3; }
      permutation "say ""hi""\"(*, "step") "step"(größe$1 notices 2) größe$1
      permutation "step"
      """;

  @Test
  void readsEveryPartOfTheGrammar() {
    Spec spec = SpecParser.parse("x.spec", WHOLE_GRAMMAR);

    NamedStep hello = new NamedStep("say \"hi\"", 0, new Spec.Block("SELECT '#';", 12));
    NamedStep size = new NamedStep("größe$1", 0, new Spec.Block("SELECT 1; SELECT 2;", 13));
    NamedStep empty = new NamedStep("step", 1, new Spec.Block("", 16));
    assertThat(spec.setup().get(1).sql()).startsWith("\n  CREATE").endsWith("END;\n");
    assertThat(spec.listed().get(0).entries())
        .containsExactly(
            new Permutation.Entry(
                hello, List.of(new Permutation.ShownWaiting(), new Permutation.AfterStep(empty))),
            new Permutation.Entry(empty, List.of(new Permutation.AfterNotices(size, 2))),
            new Permutation.Entry(size, List.of()));
    assertThat(spec.unusedSteps()).containsExactly("spare");
  }

  @Test
  void withoutPermutationsEveryInterleavingComesInOrder() {
    Spec spec = SpecParser.parse("x", "session a step a{} step A{} session b step b{} step B{}");

    List<String> orders = new ArrayList<>();
    for (Permutation permutation : spec.permutations()) {
      orders.add(
          permutation.entries().stream().map(it -> it.step().name()).collect(Collectors.joining()));
    }

    assertThat(orders).containsExactly("aAbB", "abAB", "abBA", "baAB", "baBA", "bBaA");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          setup {} => 1: expected "session", but found the end of the file
          session a|teardown {} => 2: expected "step", but found "teardown"
          session a|step x {|| => 2: this SQL block has no closing }
          session "a|step x {} => 1: this quoted name has no closing
          session a step x {|SELECT '{}' } => 2: unexpected character "'"
          session a step x {} } => 1: unexpected character "}"; an SQL block ends at its first }
          session a step x {}|step x {} => 2: duplicate step name "x"; line 1 has it
          session a step x {}|setup {} => 2: expected "session" or "permutation"
          session a step x {}|permutation x|y => 3: undefined step "y"
          session a step x {}|permutation => 2: expected a step's name
          session a step x {} permutation x() => 1: expected * or a step's name
          session a step x {} step y {} permutation x(y) y => 1: step "x" cannot block on its own
          session a step x {} session b step y {}|permutation x(y) => 2: a marker names step "y"
          session a step x {} session b step y {} permutation y x(y notices 9999999999) => 1: the number
          session a step x {} permutation x|session b => 2: expected a step's name or "permutation"
          """)
  void namesTheLineOfAMistake(String text, String message) {
    assertThatThrownBy(() -> SpecParser.parse("x.spec", text.replace('|', '\n')))
        .isInstanceOf(ScriptException.class)
        .hasMessageStartingWith("x.spec:" + message);
  }

  @Test
  void refusesMoreSessionsAndRunsThanCanWork() {
    assertThatThrownBy(() -> SpecParser.parse("x", sessions(91)))
        .hasMessageContaining("at most 90");
    SpecScenarios factorial = new SpecScenarios("x", "", SpecParser.parse("x", sessions(12)));
    assertThatThrownBy(factorial::eachPermutation).hasMessageContaining("more than 50000");
  }

  @Test
  void aPermutationBecomesAScenarioBetweenEachSessionsSetupAndTeardown() {
    List<Scenario> scenarios =
        new SpecScenarios("x", "", SpecParser.parse("x.spec", WHOLE_GRAMMAR)).eachPermutation();

    Scenario first = scenarios.get(0);
    assertThat(scenarios).extracting(Scenario::name).containsExactly("x-1", "x-2");
    assertThat(first.description().title()).isEqualTo("Two counters, permutation 1");
    assertThat(first.description().paragraphs()).containsExactly("They share a table.");
    assertThat(first.script().setup())
        .map(sql -> sql.in(PostgresDialect.FLAVOR).orElseThrow())
        .map(statement -> statement.line() + " " + statement.sql())
        .containsExactly(
            "5 CREATE TABLE t (n text)",
            "5 INSERT INTO t VALUES ('a;b')",
            "7 CREATE FUNCTION f() RETURNS int BEGIN ATOMIC SELECT 1; END");
    assertThat(first.script().steps())
        .map(SpecParserTest::describe)
        .containsExactly(
            "OPENING first one: BEGIN",
            "BODY first one: SELECT '#'",
            "BODY b: ",
            "BODY first one: SELECT 1; SELECT 2",
            "CLOSING first one: COMMIT");
  }

  @Test
  void aSpecPastedFromAWebPageLosesItsOddSpacesAndHasItsCurlyQuotesNamed() {
    Scenario pasted = firstScenario("session\u00a0a step\u00a0x { SELECT\u00a01; }");

    assertThat(pasted.script().steps())
        .map(SpecParserTest::describe)
        .containsExactly("BODY a: SELECT 1");
    assertThatThrownBy(() -> firstScenario("session a\nstep x { SELECT ‘x’; }"))
        .hasMessageStartingWith("x:2: ‘ is a curly quote");
  }

  @Test
  void aDamagedSpecIsRefusedAtALineOrElseReadsBackFromItsScenario() {
    Random random = new Random(1);
    List<String> splinters =
        List.of("", "{", "}", "\"", "#", "\n", "(", ")", "*", "7", " step ", "\0", "\uD83D");
    int accepted = 0;
    for (int round = 0; round < 5_000; round++) {
      StringBuilder text = new StringBuilder(WHOLE_GRAMMAR);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int start = random.nextInt(text.length());
        text.replace(
            start, start + random.nextInt(12), splinters.get(random.nextInt(splinters.size())));
      }
      Scenario scenario;
      try {
        scenario = firstScenario(text.toString());
      } catch (ScriptException refusal) {
        assertThat(refusal.getMessage()).matches("(?s)x:[1-9]\\d?: .+");
        continue;
      }
      accepted++;
      assertThat(
              firstScenario(scenario.source()).script().steps().stream()
                  .map(SpecParserTest::describe))
          .isEqualTo(scenario.script().steps().stream().map(SpecParserTest::describe).toList());
    }
    assertThat(accepted).isBetween(100, 4_900);
  }

  @Test
  void aSpecIsHeldToTheLimitsOfAScript() {
    String step = "session a step s { SELECT 1 }\n";
    String block = "setup { SELECT 1" + ",1".repeat(400_000) + " }\n";

    assertThatThrownBy(() -> firstScenario(block + block + step))
        .hasMessageStartingWith("x:2: more than the limit of 1500000 words");
    assertThatThrownBy(() -> firstScenario("setup {" + "x".repeat(2_000_001) + "}" + step))
        .hasMessageStartingWith("x:1: more than the limit of 2000000 characters");
    assertThatThrownBy(() -> firstScenario(step + "permutation" + " s".repeat(10_001)))
        .hasMessageContaining("10000 steps");
  }

  private static Scenario firstScenario(String text) {
    return new SpecScenarios("x", "", SpecParser.parse("x", text)).eachPermutation().get(0);
  }

  private static String describe(Step step) {
    return step.phase()
        + " "
        + step.session()
        + ": "
        + step.sql().in(PostgresDialect.FLAVOR).orElseThrow().sql();
  }

  private static String sessions(int count) {
    return IntStream.range(0, count)
        .mapToObj(number -> "session s" + number + " step s" + number + " {}")
        .collect(Collectors.joining("\n"));
  }
}
