package dev.isodiff.reference.exec;

import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.DdlStatement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * AFTER triggers, constraint checks and foreign-key actions, which run at the end of their
 * statement or, if deferred, of the transaction ({@code trigger.c}).
 */
public final class AfterTriggerQueue {
  /**
   * One queued check or action, for one row.
   *
   * @param constraint the oid of the foreign key, index or trigger
   * @param table the oid of the table whose row changed
   */
  public record TriggerEvent(
      int constraint, int table, Constraint.Deferral deferral, Runnable action) {}

  /** What a savepoint restores. */
  public record SavedState(
      List<TriggerEvent> deferred, @Nullable Boolean allDeferred, Map<Integer, Boolean> chosen) {}

  /**
   * What one statement, with its foreign-key actions, has done to one table in one way ({@code
   * AfterTriggersTableData}).
   */
  public static final class TableChanges {
    public final List<@Nullable Object[]> oldRows = new ArrayList<>();
    public final List<@Nullable Object[]> newRows = new ArrayList<>();
    public boolean firedBeforeStatement;

    /** How often its AFTER STATEMENT triggers were queued. Only the last time counts. */
    public int endings;

    /** Set once a trigger has seen the rows. Later changes then start anew. */
    public boolean closed;
  }

  private record ChangeKind(int table, DdlStatement.TriggerEvent event) {}

  private @Nullable Map<ChangeKind, TableChanges> changes;
  private List<TriggerEvent> ofStatement = new ArrayList<>(0);
  private List<TriggerEvent> deferred = new ArrayList<>(0);
  private @Nullable Boolean allDeferred;
  private Map<Integer, Boolean> chosen = Map.of();

  public void add(TriggerEvent check) {
    ofStatement.add(check);
  }

  public TableChanges changesOf(int table, DdlStatement.TriggerEvent event) {
    if (changes == null) {
      changes = new HashMap<>();
    }
    return changes.compute(
        new ChangeKind(table, event),
        (kind, known) -> known == null || known.closed ? new TableChanges() : known);
  }

  /** Runs a statement, then the events that it queued, and then those that they queue in turn. */
  public <T> T runWithTriggers(Supplier<T> statement) {
    List<TriggerEvent> outer = ofStatement;
    List<TriggerEvent> own = new ArrayList<>(0);
    Map<ChangeKind, TableChanges> outerChanges = changes;
    ofStatement = own;
    changes = null;
    try {
      T result = statement.get();
      while (!ofStatement.isEmpty()) {
        List<TriggerEvent> due = new ArrayList<>();
        for (TriggerEvent event : ofStatement) {
          (isDeferred(event) ? deferred : due).add(event);
        }
        ofStatement = new ArrayList<>(0);
        due.forEach(event -> event.action.run());
      }
      return result;
    } finally {
      ofStatement = outer;
      changes = outerChanges;
    }
  }

  /** At commit, runs the deferred events, and then those that they defer in turn. */
  public void fireDeferred() {
    while (!deferred.isEmpty()) {
      List<TriggerEvent> due = deferred;
      deferred = new ArrayList<>(0);
      due.forEach(event -> event.action.run());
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
    while (deferred.stream().anyMatch(event -> !isDeferred(event))) {
      List<TriggerEvent> waiting = deferred;
      deferred = new ArrayList<>();
      runWithTriggers(() -> ofStatement.addAll(waiting));
    }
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
