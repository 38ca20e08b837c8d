package dev.isodiff.reference.ddl;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.sql.tree.AlterTableAction;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.NoticeMessage;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * ALTER TABLE: the lock, the order of its actions, and those that concern the table or a
 * constraint.
 */
final class TableAlteration {
  private final Backend backend;
  private final CatalogView catalog;
  private final ConstraintCommands constraints;

  private TableAlteration(Backend backend, int oid) {
    this.backend = backend;
    this.catalog = backend.catalog();
    this.constraints = new ConstraintCommands(backend, oid);
  }

  static void run(DdlStatement.AlterTable statement, Backend backend) {
    LockMode mode =
        Collections.max(statement.alterations().stream().map(TableAlteration::lockFor).toList());
    if (backend.catalog().lock(statement.name(), mode, true) == null) {
      DdlDispatcher.skipMissing(backend, statement.name(), statement.ifExists());
      return;
    }
    Table table = backend.catalog().openTable(statement.name(), mode);
    DdlDispatcher.requireNoPendingTriggers(backend, table, "ALTER TABLE");
    statement.alterations().stream()
        .sorted(Comparator.comparingInt(TableAlteration::passOf))
        .forEach(new TableAlteration(backend, table.oid())::apply);
  }

  private static LockMode lockFor(AlterTableAction action) {
    if (action instanceof AlterTableAction.AddConstraint add
        && add.constraint() instanceof Constraint.ForeignKey) {
      return LockMode.SHARE_ROW_EXCLUSIVE;
    }
    if (action instanceof AlterTableAction.EnableTrigger) {
      return LockMode.SHARE_ROW_EXCLUSIVE;
    }
    boolean blocksNoWriter =
        action instanceof AlterTableAction.ValidateConstraint
            || action instanceof AlterTableAction.SetOptions
            || action instanceof AlterTableAction.ResetOptions;
    return blocksNoWriter ? LockMode.SHARE_UPDATE_EXCLUSIVE : LockMode.ACCESS_EXCLUSIVE;
  }

  /** Drops run first, then changes of type, then new columns, then the rest. */
  private static int passOf(AlterTableAction action) {
    if (action instanceof AlterTableAction.DropColumn
        || action instanceof AlterTableAction.DropConstraint) {
      return 0;
    }
    return action instanceof AlterTableAction.SetType
        ? 1
        : action instanceof AlterTableAction.AddColumn ? 2 : 3;
  }

  private void apply(AlterTableAction action) {
    Table table = constraints.table();
    boolean staysLocal =
        action instanceof AlterTableAction.AddConstraint
            || action instanceof AlterTableAction.SetOptions
            || action instanceof AlterTableAction.ResetOptions;
    if (table.partitioning() != null || !staysLocal) {
      PartitionCommands.refuse(table, "this form of ALTER TABLE");
    }

    if (action instanceof AlterTableAction.AddConstraint add) {
      constraints.addAll(List.of(add.constraint()), false);
    } else if (action instanceof AlterTableAction.DropConstraint drop) {
      dropConstraint(table, drop);
    } else if (action instanceof AlterTableAction.ValidateConstraint validate) {
      validate(table, validate.name());
    } else if (action instanceof AlterTableAction.RenameConstraint rename) {
      renameConstraint(table, rename.name(), rename.newName());
    } else if (action instanceof AlterTableAction.SetOptions set) {
      setOptions(table, TableCommands.withOptions(table.definition(), set.options(), false));
    } else if (action instanceof AlterTableAction.ResetOptions reset) {
      setOptions(table, TableCommands.withOptions(table.definition(), reset.options(), true));
    } else if (action instanceof AlterTableAction.EnableTrigger enable) {
      new TriggerCommands(backend).enable(table, enable);
    } else if (action instanceof AlterTableAction.AdoptIndex adopt) {
      constraints.adopt(adopt);
    } else if (action instanceof AlterTableAction.RenameTable rename) {
      ViewCommands.requireNoneOn(catalog, table);
      constraints.redefine(table.definition().withName(rename.newName()));
    } else {
      new ColumnAlteration(backend, constraints, table).apply(action);
    }
  }

  private void setOptions(Table table, TableDefinition definition) {
    constraints.redefine(definition);
    table.heap().setFillFactor(definition.fillFactor());
  }

  private void dropConstraint(Table table, AlterTableAction.DropConstraint drop) {
    String name = drop.name();
    if (!DefaultNames.constraintsOf(table).contains(name)) {
      if (!drop.ifExists()) {
        throw missingConstraint(table, name);
      }
      backend.notify(
          NoticeMessage.notice(missingConstraint(table, name).getMessage() + ", skipping"));
      return;
    }
    CatalogObject object = objectNamed(table, name);
    TableDefinition definition = table.definition();
    if (object instanceof CatalogObject.ForeignKey key) {
      backend.catalog().lockTable(key.parent(), LockMode.ACCESS_EXCLUSIVE);
    }
    if (object != null) {
      CascadingDrop removal = new CascadingDrop(backend);
      removal.add(object);
      removal.run("constraint " + name + " on table " + table.name(), drop.cascade());
    } else if (definition.checks().stream().anyMatch(check -> check.name().equals(name))) {
      constraints.redefine(
          definition.withChecks(
              definition.checks().stream().filter(check -> !check.name().equals(name)).toList()));
    } else {
      TableColumn column =
          definition.columns().stream()
              .filter(each -> name.equals(each.notNull()))
              .findFirst()
              .orElseThrow();
      apply(new AlterTableAction.SetNotNull(column.name(), false));
    }
  }

  private void validate(Table table, String name) {
    if (!DefaultNames.constraintsOf(table).contains(name)) {
      throw missingConstraint(table, name);
    }
    CatalogObject object = objectNamed(table, name);
    if (object instanceof CatalogObject.StoredIndex) {
      throw SqlState.WRONG_OBJECT_TYPE.error(
          "cannot validate constraint \"" + name + "\" of relation \"" + table.name() + "\"");
    }
    if (object instanceof CatalogObject.ForeignKey key && key.declaration().notValid()) {
      new ForeignKeyCommands(backend).validate(key);
    }
    table.definition().checks().stream()
        .filter(check -> check.name().equals(name))
        .forEach(constraints::validate);
  }

  private void renameConstraint(Table table, String name, String newName) {
    if (!DefaultNames.constraintsOf(table).contains(name)) {
      throw SqlState.UNDEFINED_OBJECT.error(
          "constraint \"" + name + "\" for table \"" + table.name() + "\" does not exist");
    }
    CatalogObject object = objectNamed(table, name);
    if (object instanceof CatalogObject.StoredIndex index) {
      catalog.replace(index.with(index.definition().withName(newName)));
      return;
    }
    DefaultNames.requireFreeConstraint(table, newName);
    if (object instanceof CatalogObject.ForeignKey key) {
      catalog.replace(key.withName(newName));
      return;
    }
    TableDefinition old = table.definition();
    constraints.redefine(
        new TableDefinition(
            old.name(),
            old.columns().stream()
                .map(each -> name.equals(each.notNull()) ? each.withNotNull(newName) : each)
                .toList(),
            old.checks().stream()
                .map(
                    each ->
                        each.name().equals(name)
                            ? new TableDefinition.Check(newName, each.condition())
                            : each)
                .toList(),
            old.fillFactor(),
            old.autovacuum()));
  }

  /** The index or foreign key that is the constraint; null for CHECK and NOT NULL. */
  private static @Nullable CatalogObject objectNamed(Table table, String name) {
    return Stream.<CatalogObject>concat(
            table.indexes().stream().filter(index -> index.definition().isConstraint()),
            table.foreignKeys().stream().filter(key -> key.child() == table.oid()))
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElse(null);
  }

  private static SqlError missingConstraint(Table table, String name) {
    return SqlState.UNDEFINED_OBJECT.error(
        "constraint \"" + name + "\" of relation \"" + table.name() + "\" does not exist");
  }
}
