package dev.isodiff.reference.exec.modify;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.exec.AfterTriggerQueue;
import dev.isodiff.reference.exec.ExecutorContext;
import dev.isodiff.reference.exec.TriggerCall;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.mvcc.RowLockMode;
import dev.isodiff.reference.sql.tree.DdlStatement.TriggerEvent;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Fires the BEFORE triggers of one table for one kind of change, and queues its AFTER triggers
 * ({@code trigger.c}).
 */
public final class Triggers {
  /**
   * Foreign keys are triggers with names that start so, and all triggers fire in the order of their
   * names.
   */
  private static final String FOREIGN_KEYS = "RI_ConstraintTrigger";

  private final ExecutorContext environment;
  private final Table table;
  private final TriggerEvent event;
  private final List<CatalogObject.Trigger> triggers;
  private final Set<Integer> updated;

  /** Takes, for an UPDATE, the columns that its SET names. */
  public Triggers(
      ExecutorContext environment, Table table, TriggerEvent event, Set<Integer> assigned) {
    this.environment = environment;
    this.table = table;
    this.event = event;
    this.triggers =
        table.triggers().stream()
            .filter(each -> each.declaration().events().contains(event))
            .toList();
    this.updated = table.definition().updatedWith(assigned, hasBeforeRow());
  }

  /** Even a trigger that is disabled counts, and makes a change lock its row first. */
  boolean hasBeforeRow() {
    return triggers.stream().anyMatch(each -> isOfKind(each, true, true));
  }

  /** The row lock of an UPDATE that cannot yet compare values, as in {@code ExecUpdateLockMode}. */
  RowLockMode lockMode() {
    return event == TriggerEvent.DELETE || updated.stream().anyMatch(table::isKeyColumn)
        ? RowLockMode.UPDATE
        : RowLockMode.NO_KEY_UPDATE;
  }

  public void beforeStatement() {
    AfterTriggerQueue.TableChanges changes = changes();
    if (!changes.firedBeforeStatement) {
      changes.firedBeforeStatement = true;
      for (CatalogObject.Trigger trigger : triggers) {
        if (isOfKind(trigger, true, false) && applies(trigger, null, null)) {
          environment.fire(new TriggerCall(trigger, table, event, null, null, changes));
        }
      }
    }
  }

  public void afterStatement() {
    AfterTriggerQueue.TableChanges changes = changes();
    int ending = ++changes.endings;
    for (CatalogObject.Trigger trigger : triggers) {
      if (isOfKind(trigger, false, false) && applies(trigger, null, null)) {
        queue(
            new TriggerCall(trigger, table, event, null, null, changes),
            () -> changes.endings == ending);
      }
    }
  }

  /** The row to store, or for a DELETE the old row; null if a trigger has skipped the change. */
  @Nullable Object @Nullable [] beforeRow(
      @Nullable Object @Nullable [] old, @Nullable Object @Nullable [] proposed) {
    @Nullable Object[] row = proposed;
    for (CatalogObject.Trigger trigger : triggers) {
      if (isOfKind(trigger, true, true) && applies(trigger, old, row)) {
        TriggerCall call = new TriggerCall(trigger, table, event, old, row, changes());
        @Nullable Object[] returned = environment.fire(call);
        if (returned == null) {
          if (environment.observer() != null) {
            environment.observer().rowSuppressed(environment.transaction(), call);
          }
          return null;
        }
        row = proposed == null ? null : returned;
      }
    }
    return row != null ? row : old;
  }

  /** Takes what queues the row's foreign-key checks and actions. */
  void afterRow(
      @Nullable Object @Nullable [] old, @Nullable Object @Nullable [] row, Runnable foreignKeys) {
    AfterTriggerQueue.TableChanges changes = changes();
    if (old != null) {
      changes.oldRows.add(old);
    }
    if (row != null) {
      changes.newRows.add(row);
    }
    boolean keysQueued = false;
    for (CatalogObject.Trigger trigger : triggers) {
      if (!keysQueued && trigger.name().compareTo(FOREIGN_KEYS) > 0) {
        keysQueued = true;
        foreignKeys.run();
      }
      if (isOfKind(trigger, false, true) && applies(trigger, old, row)) {
        queue(new TriggerCall(trigger, table, event, old, row, changes), () -> true);
      }
    }
    if (!keysQueued) {
      foreignKeys.run();
    }
  }

  private void queue(TriggerCall call, BooleanSupplier stillWanted) {
    CatalogObject.Trigger trigger = call.trigger();
    environment.transaction().system().budget().hold(200);
    Runnable action =
        () -> {
          if (stillWanted.getAsBoolean() && environment.catalog().find(trigger.oid()) != null) {
            call.changes().closed |=
                trigger.declaration().oldTable() != null
                    || trigger.declaration().newTable() != null;
            environment.fire(call);
          }
        };
    environment
        .afterTriggers()
        .add(
            new AfterTriggerQueue.TriggerEvent(
                trigger.oid(), table.oid(), trigger.deferral(), action));
  }

  private AfterTriggerQueue.TableChanges changes() {
    return environment.afterTriggers().changesOf(table.oid(), event);
  }

  private static boolean isOfKind(
      CatalogObject.Trigger trigger, boolean before, boolean forEachRow) {
    return trigger.declaration().before() == before
        && trigger.declaration().forEachRow() == forEachRow;
  }

  /** Models {@code TriggerEnabled}. */
  private boolean applies(
      CatalogObject.Trigger trigger,
      @Nullable Object @Nullable [] old,
      @Nullable Object @Nullable [] row) {
    if (!trigger.enabled()
        || (event == TriggerEvent.UPDATE
            && !trigger.columns().isEmpty()
            && Collections.disjoint(trigger.columns(), updated))) {
      return false;
    }
    Frame frame = new Frame(2, environment);
    frame.rows[0] = old;
    frame.rows[1] = row;
    return trigger.when() == null || trigger.when().isTrue(frame);
  }
}
