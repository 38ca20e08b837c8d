package dev.isodiff.family.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.Workspace;
import dev.isodiff.scenario.Level;
import dev.isodiff.testing.TestEngines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged statements get past the parser often enough to try the binder, planner and executor. */
class StatementFuzzTest {
  private static final int MUTANTS_PER_REQUEST = Integer.getInteger("isodiff.fuzz.rounds", 30);
  private static final Pattern TOKEN = Pattern.compile("'[^']*'|[\\w.$]+|[<>=!:|]+|\\S");

  @ParameterizedTest
  @ValueSource(strings = {"queries.txt", "changes.txt", "schema.txt", "scans.txt"})
  void everyMutantGetsAnAnswer(String resource) throws IOException {
    List<String> requests =
        Requests.lines(resource).stream().map(line -> line.replaceFirst("^\\?", "")).toList();
    Random random = new Random(Long.getLong("isodiff.fuzz.seed", 1));

    int accepted = 0;
    try (Workspace workspace = TestEngines.reference().open(Workspace.Purpose.SPEC)) {
      Session session = workspace.connect("A", Level.SERIALIZABLE);
      for (String request : requests) {
        for (int round = 0; round < MUTANTS_PER_REQUEST; round++) {
          String mutant = mutate(request, requests.get(random.nextInt(requests.size())), random);
          try {
            Result result = workspace.execute(session, "BEGIN; " + mutant).last();
            accepted += result instanceof Result.Failure ? 0 : 1;
            workspace.execute(session, "ROLLBACK");
          } catch (RuntimeException e) {
            throw new AssertionError(mutant, e);
          }
        }
        workspace.execute(session, request);
      }
    }
    assertThat(accepted).isGreaterThan(requests.size());
  }

  /** Replaces a few tokens by as many, more or fewer from the same or another request. */
  static String mutate(String request, String other, Random random) {
    List<String> tokens = new ArrayList<>(tokensOf(request));
    List<String> donor = tokensOf(random.nextBoolean() ? request : other);
    int at = random.nextInt(tokens.size());
    int from = random.nextInt(donor.size());
    int reach = random.nextBoolean() ? 2 : 6;
    tokens.subList(at, Math.min(tokens.size(), at + random.nextInt(reach))).clear();
    tokens.addAll(at, donor.subList(from, Math.min(donor.size(), from + random.nextInt(reach))));
    return String.join(" ", tokens);
  }

  private static List<String> tokensOf(String request) {
    return TOKEN.matcher(request).results().map(MatchResult::group).toList();
  }
}
