package dev.isodiff.run;

import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.OnError;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.TransactionControl;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** A script's {@code on-error} setting, and what it needs to know of the steps, read once. */
final class ErrorPolicy {
  final OnError onError;

  /** How many steps a whole run has. */
  final int steps;

  private final Map<Integer, TransactionControl> controls = new HashMap<>();
  private final Set<Integer> guarded = new HashSet<>();

  ErrorPolicy(OnError onError, Script script, Flavor flavor) {
    this.onError = onError;
    steps = script.steps().size();
    if (onError == OnError.CONTINUE) {
      return;
    }
    Map<String, Integer> latest = new HashMap<>();
    for (Step step : script.steps()) {
      for (Statement statement : step.sql().in(flavor).stream().toList()) {
        TransactionControl control = TransactionControl.of(statement.sql(), flavor.dialect());
        controls.put(step.number(), control);
        Integer before = latest.put(step.session(), step.number());
        if (before != null && control == TransactionControl.ROLLBACK_TO_SAVEPOINT) {
          guarded.add(before);
        }
      }
    }
  }

  TransactionControl controlOf(Step step) {
    return controls.getOrDefault(step.number(), TransactionControl.NONE);
  }

  /** Whether the session's next step is ROLLBACK TO SAVEPOINT, which handles this one's error. */
  boolean isGuarded(Step step) {
    return guarded.contains(step.number());
  }
}
