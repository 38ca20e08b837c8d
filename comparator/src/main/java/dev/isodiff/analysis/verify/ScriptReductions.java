package dev.isodiff.analysis.verify;

import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.List;

/** The scripts that result from removing one part of a given script, the largest removals first. */
final class ScriptReductions {
  private ScriptReductions() {}

  static List<Script> withoutSessions(Script script) {
    List<Script> smaller = new ArrayList<>();
    if (script.sessions().size() > 1) {
      for (String session : script.sessions()) {
        List<Step> others =
            script.steps().stream().filter(step -> !step.session().equals(session)).toList();
        smaller.add(withSteps(script, others));
      }
    }
    return smaller;
  }

  static List<Script> withoutSteps(Script script) {
    return withoutStretches(script.steps()).stream()
        .filter(steps -> !steps.isEmpty())
        .map(steps -> withSteps(script, steps))
        .toList();
  }

  static List<Script> withoutSetup(Script script) {
    List<Script> smaller = new ArrayList<>();
    if (script.invariant().isPresent()) {
      smaller.add(script.withoutInvariant());
    }
    for (List<DialectSql> setup : withoutStretches(script.setup())) {
      smaller.add(script.withSetup(setup));
    }
    return smaller;
  }

  static List<Script> withSimplerStatements(Script script) {
    List<Script> smaller = new ArrayList<>();
    for (int index = 0; index < script.steps().size(); index++) {
      Step step = script.steps().get(index);
      for (DialectSql sql : simpler(step.sql())) {
        Step changed = new Step(step.number(), step.session(), sql, List.of());
        smaller.add(withSteps(script, replace(script.steps(), index, changed)));
      }
    }
    for (int index = 0; index < script.setup().size(); index++) {
      for (DialectSql sql : simpler(script.setup().get(index))) {
        smaller.add(script.withSetup(replace(script.setup(), index, sql)));
      }
    }
    return smaller;
  }

  private static List<DialectSql> simpler(DialectSql sql) {
    List<DialectSql> simpler = new ArrayList<>();
    for (Statement whole : sql.in(Flavor.base()).stream().toList()) {
      for (String text : SqlReductions.of(whole.sql())) {
        simpler.add(
            DialectSql.everywhere(
                new Statement(text, whole.line(), whole.storesRow(), whole.variablePrefix())));
      }
    }
    return simpler;
  }

  /** Without each half, then each quarter, down to each single item, always from the end. */
  private static <T> List<List<T>> withoutStretches(List<T> items) {
    List<List<T>> smaller = new ArrayList<>();
    for (int length = Math.max(1, items.size() / 2); length > 0; length /= 2) {
      for (int end = items.size(); end >= length; end -= length) {
        List<T> rest = new ArrayList<>(items);
        rest.subList(end - length, end).clear();
        smaller.add(rest);
      }
    }
    return smaller;
  }

  private static <T> List<T> replace(List<T> items, int index, T replacement) {
    List<T> changed = new ArrayList<>(items);
    changed.set(index, replacement);
    return changed;
  }

  private static Script withSteps(Script script, List<Step> steps) {
    List<Step> renumbered = new ArrayList<>();
    for (Step step : steps) {
      renumbered.add(new Step(renumbered.size() + 1, step.session(), step.sql(), List.of()));
    }
    return script.withSteps(renumbered);
  }
}
