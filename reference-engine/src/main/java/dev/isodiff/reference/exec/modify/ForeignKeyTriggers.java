package dev.isodiff.reference.exec.modify;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.exec.AfterTriggerQueue;
import dev.isodiff.reference.exec.ExecutorContext;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.sql.tree.Constraint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides which foreign keys a changed row concerns, and queues their checks and actions as AFTER
 * triggers. Those in which the table is the parent come first.
 */
final class ForeignKeyTriggers {
  private final ExecutorContext environment;
  private final Table table;

  ForeignKeyTriggers(ExecutorContext environment, Table table) {
    this.environment = environment;
    this.table = table;
  }

  /** An insert has no old version, and a delete no new one. */
  void changed(@Nullable RowVersion old, @Nullable RowVersion version) {
    if (old == null) {
      inserted(requireNonNull(version));
    } else if (version == null) {
      deleted(old);
    } else {
      updated(old, version);
    }
  }

  private void inserted(RowVersion version) {
    for (CatalogObject.ForeignKey key : table.foreignKeys()) {
      if (key.child() == table.oid()) {
        queueChildCheck(key, version);
      }
    }
  }

  private void deleted(RowVersion old) {
    for (CatalogObject.ForeignKey key : table.foreignKeys()) {
      if (key.parent() == table.oid()) {
        queueParentAction(key, key.declaration().onDelete(), old, null);
      }
    }
  }

  private void updated(RowVersion old, RowVersion version) {
    for (CatalogObject.ForeignKey key : table.foreignKeys()) {
      if (key.parent() == table.oid()
          && !valuesOf(old, key.parentColumns()).equals(valuesOf(version, key.parentColumns()))) {
        queueParentAction(key, key.declaration().onUpdate(), old, version);
      }
    }
    for (CatalogObject.ForeignKey key : table.foreignKeys()) {
      if (key.child() == table.oid() && needsChildCheck(key, old, version)) {
        queueChildCheck(key, version);
      }
    }
  }

  private boolean needsChildCheck(
      CatalogObject.ForeignKey key, RowVersion old, RowVersion version) {
    List<Constant> now = valuesOf(version, key.childColumns());
    long nulls = now.stream().filter(part -> part.value() == null).count();
    if (nulls > 0) {
      return key.declaration().matchFull() && nulls < now.size();
    }
    // If we made the old version, its check may still be queued, and will skip a replaced row.
    return environment.transaction().owns(old.xmin())
        || !now.equals(valuesOf(old, key.childColumns()));
  }

  private void queueChildCheck(CatalogObject.ForeignKey key, RowVersion version) {
    List<Constant> values = valuesOf(version, key.childColumns());
    queue(
        key,
        key.declaration().deferral(),
        () -> {
          if (!version.xmax().isUpdated()) {
            new ForeignKeyActions(environment, key).requireParent(values);
          }
        });
  }

  private void queueParentAction(
      CatalogObject.ForeignKey key,
      Constraint.Action action,
      RowVersion old,
      @Nullable RowVersion version) {
    List<Constant> before = valuesOf(old, key.parentColumns());
    if (before.stream().anyMatch(part -> part.value() == null)) {
      return;
    }
    List<Constant> after = version == null ? List.of() : valuesOf(version, key.parentColumns());
    queue(
        key,
        action == Constraint.Action.NO_ACTION
            ? key.declaration().deferral()
            : Constraint.Deferral.NOT_DEFERRABLE,
        () -> new ForeignKeyActions(environment, key).parentGone(action, before, after));
  }

  private void queue(CatalogObject.ForeignKey key, Constraint.Deferral deferral, Runnable action) {
    environment.transaction().system().budget().hold(200);
    Runnable unlessDropped =
        () -> {
          if (environment.catalog().find(key.oid()) != null) {
            action.run();
          }
        };
    environment
        .afterTriggers()
        .add(new AfterTriggerQueue.TriggerEvent(key.oid(), table.oid(), deferral, unlessDropped));
  }

  private List<Constant> valuesOf(RowVersion version, List<Integer> columns) {
    TableDefinition definition = table.definition();
    @Nullable Object[] row = definition.rowOf(version);
    return columns.stream().map(i -> new Constant(definition.column(i).type(), row[i])).toList();
  }
}
