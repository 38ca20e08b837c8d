package dev.isodiff.analysis.translation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.load.ScenarioLoader;
import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.rewrite.SqlDraft;
import dev.isodiff.translation.schema.SourceSchema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever stands in a step, translating it gives SQL or a refusal, and ends. */
class RewriteFuzzTest {
  private static final int CASES = 4000;

  @ParameterizedTest
  @CsvSource({"mysql, postgres", "postgres, mysql"})
  @Timeout(300)
  void mutatedStepsNeverCrash(String from, String to) {
    Flavor source = Flavor.named(from).orElseThrow();
    Rewriter rewriter = new Rewriter(source, Flavor.named(to).orElseThrow());
    Scenario scenario =
        ScenarioLoader.loadOne(
            Checkout.home()
                .resolve("comparator/src/test/resources/translation/" + from + "-statements.sql")
                .toString());
    SourceSchema schema =
        SourceDatabase.build(TestEngines.named(from), "test", scenario.script()).schema();
    List<List<String>> seeds =
        scenario.script().steps().stream()
            .map(
                step ->
                    SqlScanner.code(step.sql().in(source).orElseThrow().sql(), source.dialect()))
            .map(
                tokens ->
                    tokens.stream()
                        .map(
                            token ->
                                token.text() + (token.kind() == SqlToken.Kind.SYMBOL ? "" : " "))
                        .toList())
            .toList();
    Random random = new Random(1);
    int changed = 0;
    for (int count = 0; count < CASES; count++) {
      String sql = mutate(seeds, random);
      Lexemes tokens = Lexemes.of(sql, source.dialect());
      SqlDraft draft = new SqlDraft(tokens, schema, Optional.empty());
      assertThatCode(() -> rewriter.rewrite(List.of(draft))).as(sql).doesNotThrowAnyException();
      changed += rewriter.spell(draft).equals(tokens.toString()) ? 0 : 1;
    }
    assertThat(changed).isGreaterThan(CASES / 4);
  }

  private static String mutate(List<List<String>> seeds, Random random) {
    List<String> tokens = new ArrayList<>(seeds.get(random.nextInt(seeds.size())));
    for (int edits = 1 + random.nextInt(3); edits > 0 && !tokens.isEmpty(); edits--) {
      int at = random.nextInt(tokens.size());
      List<String> other = seeds.get(random.nextInt(seeds.size()));
      switch (random.nextInt(4)) {
        case 0 -> tokens.remove(at);
        case 1 -> tokens.add(at, other.get(random.nextInt(other.size())));
        case 2 -> tokens.addAll(at, other.subList(random.nextInt(other.size()), other.size()));
        default -> tokens.subList(at + 1, tokens.size()).clear();
      }
    }
    return String.join("", tokens);
  }
}
