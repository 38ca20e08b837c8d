package dev.isodiff.reference.exec;

import dev.isodiff.reference.sql.tree.Constraint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Constraint checks and foreign-key actions that run at the end of their statement or, if deferred,
 * of the transaction. PostgreSQL queues them as AFTER triggers ({@code trigger.c}).
 */
public final class AfterTriggerQueue {
  /**
   * One queued check or action, for one row.
   *
   * @param constraint the oid of the foreign key or index
   * @param table the oid of the table whose row changed
   */
  public record TriggerEvent(
      int constraint, int table, Constraint.Deferral deferral, Runnable action) {}

  /** What a savepoint restores. */
  public record SavedState(
      List<TriggerEvent> deferred, @Nullable Boolean allDeferred, Map<Integer, Boolean> chosen) {}

  private List<TriggerEvent> ofStatement = new ArrayList<>(0);
  private List<TriggerEvent> deferred = new ArrayList<>(0);
  private @Nullable Boolean allDeferred;
  private Map<Integer, Boolean> chosen = Map.of();

  public void add(TriggerEvent check) {
    ofStatement.add(check);
  }

  /** Runs a statement, then the events that it queued, and then those that they queue in turn. */
  public <T> T runWithTriggers(Supplier<T> statement) {
    List<TriggerEvent> outer = ofStatement;
    List<TriggerEvent> own = new ArrayList<>(0);
    ofStatement = own;
    try {
      T result = statement.get();
      for (int i = 0; i < own.size(); i++) {
        TriggerEvent check = own.get(i);
        if (isDeferred(check)) {
          deferred.add(check);
        } else {
          check.action.run();
        }
      }
      return result;
    } finally {
      ofStatement = outer;
    }
  }

  /** SET CONSTRAINTS; no oids stand for ALL. */
  public void setDeferred(List<Integer> constraints, boolean defer) {
    Map<Integer, Boolean> choices = new HashMap<>();
    if (constraints.isEmpty()) {
      allDeferred = defer;
    } else {
      choices.putAll(chosen);
      constraints.forEach(oid -> choices.put(oid, defer));
    }
    chosen = choices;
    List<TriggerEvent> waiting = deferred;
    deferred = new ArrayList<>();
    runWithTriggers(() -> ofStatement.addAll(waiting));
  }

  public boolean hasDeferred() {
    return !deferred.isEmpty();
  }

  public boolean concerns(int table) {
    return deferred.stream().anyMatch(check -> check.table == table);
  }

  public SavedState save() {
    return new SavedState(List.copyOf(deferred), allDeferred, chosen);
  }

  public void restore(SavedState mark) {
    deferred = new ArrayList<>(mark.deferred);
    allDeferred = mark.allDeferred;
    chosen = mark.chosen;
  }

  private boolean isDeferred(TriggerEvent check) {
    if (check.deferral == Constraint.Deferral.NOT_DEFERRABLE) {
      return false;
    }
    Boolean choice = chosen.getOrDefault(check.constraint, allDeferred);
    return choice != null ? choice : check.deferral == Constraint.Deferral.INITIALLY_DEFERRED;
  }
}
