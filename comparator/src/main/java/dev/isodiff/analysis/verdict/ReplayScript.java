package dev.isodiff.analysis.verdict;

import static java.util.Objects.requireNonNull;

import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * What is sent to run some transactions one after another.
 *
 * <p>A step is sent with the values that its variables had in the run, unless one of them is
 * generated. The replay generates another, so that step takes its variables from the replay's own
 * results:
 *
 * <pre>
 * in the run   INSERT ... RETURNING id \gset          INSERT INTO line VALUES (7)
 * in a replay  INSERT ... RETURNING id \gset step2_   INSERT INTO line VALUES (:step2_id)
 * </pre>
 */
final class ReplayScript {
  private final List<Step> steps = new ArrayList<>();
  private final IdentityHashMap<SentStep, Integer> numbers = new IdentityHashMap<>();
  private final Set<SentStep> sources = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<SentStep> withStaleDraws = Collections.newSetFromMap(new IdentityHashMap<>());

  ReplayScript(List<RunTransaction> order, VariableSources variables) {
    for (RunTransaction transaction : order) {
      transaction.settings.forEach(step -> add(step, variables));
      transaction.repeated.forEach(step -> add(step, variables));
      if (transaction.end == RunTransaction.End.IMPLICIT_COMMIT) {
        steps.add(step(steps.size() + 1, transaction.session(), new Statement("COMMIT", 1, false)));
      }
    }
  }

  List<Step> steps() {
    return steps;
  }

  /** The number in the replay of a step of the run. */
  int numberOf(SentStep step) {
    return requireNonNull(numbers.get(step));
  }

  /** Whether a later step of the replay takes a variable from that one. */
  boolean feedsOthers(SentStep step) {
    return sources.contains(step);
  }

  /** Whether it is sent with a value that the run generated, since the replay has none yet. */
  boolean hasStaleDraw(SentStep step) {
    return withStaleDraws.contains(step);
  }

  private void add(SentStep step, VariableSources variables) {
    String sql = step.trace().sql();
    if (variables.usesDraw(step)) {
      List<VariableSources.VariableUse> uses = variables.in(step);
      if (uses.stream()
          .allMatch(use -> use.constant().isPresent() || numbers.containsKey(use.source()))) {
        sql = withOwnVariables(step.written().sql(), uses);
      } else {
        withStaleDraws.add(step);
      }
    }
    steps.add(step(steps.size() + 1, step.session(), new Statement(sql, 1, false)));
    numbers.put(step, steps.size());
  }

  private String withOwnVariables(String written, List<VariableSources.VariableUse> uses) {
    StringBuilder sql = new StringBuilder();
    int done = 0;
    for (VariableSources.VariableUse use : uses) {
      sql.append(written, done, use.token().start())
          .append(use.constant().orElseGet(() -> ownVariable(use)));
      done = use.token().end();
    }
    return sql.append(written, done, written.length()).toString();
  }

  private String ownVariable(VariableSources.VariableUse use) {
    String quote = use.token().text().endsWith("'") ? "'" : "";
    String owner = use.token().owner().map(session -> session + ".").orElse("");
    return ":" + quote + owner + storeRowOf(use.source()) + use.column() + quote;
  }

  /** Makes that step store its row under a prefix that no other has, and returns the prefix. */
  private String storeRowOf(SentStep source) {
    int number = numberOf(source);
    String prefix = "step" + number + "_";
    if (sources.add(source)) {
      String sql = steps.get(number - 1).sql().lines().values().iterator().next().sql();
      steps.set(number - 1, step(number, source.session(), new Statement(sql, 1, true, prefix)));
    }
    return prefix;
  }

  private static Step step(int number, String session, Statement statement) {
    return new Step(number, session, DialectSql.everywhere(statement), List.of());
  }
}
