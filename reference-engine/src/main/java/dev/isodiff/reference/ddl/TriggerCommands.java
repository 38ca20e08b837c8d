package dev.isodiff.reference.ddl;

import dev.isodiff.reference.bind.StandaloneExpressionBinder;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.RowExpr;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.sql.tree.AlterTableAction;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.DdlStatement.TriggerEvent;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.NoticeMessage;
import dev.isodiff.reference.types.function.Functions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** CREATE TRIGGER, DROP TRIGGER, and enabling and disabling. */
record TriggerCommands(Backend backend) {
  void create(DdlStatement.CreateTrigger statement) {
    CatalogView catalog = backend.catalog();
    Table table = catalog.openTable(statement.table(), LockMode.SHARE_ROW_EXCLUSIVE);
    if (statement.forEachRow() && statement.events().contains(TriggerEvent.TRUNCATE)) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "TRUNCATE FOR EACH ROW triggers are not supported");
    }
    checkTransitionTables(statement);
    if (statement.oldTable() != null
        || statement.newTable() != null
        || statement.orReplace()
        || statement.deferral() != null) {
      PartitionCommands.refuse(table, "this form of CREATE TRIGGER");
    }
    if (statement.forEachRow()
        && catalog.lockPartitions(table, LockMode.SHARE_ROW_EXCLUSIVE).stream()
            .anyMatch(each -> named(each, statement.name()) != null)) {
      throw new Unsupported("a trigger with the name of a partition's trigger");
    }

    Expr when =
        statement.when() == null
            ? null
            : condition(statement, statement.when(), table.definition());
    CatalogObject.SqlFunction function = function(statement.function());
    CatalogObject.Trigger old = named(table, statement.name());
    if (old != null && !statement.orReplace()) {
      throw SqlState.DUPLICATE_OBJECT.error(
          "trigger \"%s\" for relation \"%s\" already exists"
              .formatted(statement.name(), table.name()));
    }
    if ((old != null && old.declaration().deferral() != null)
        || (statement.deferral() != null
            && DefaultNames.constraintsOf(table).contains(statement.name()))) {
      throw new Unsupported("a trigger with the name of a constraint");
    }
    List<Integer> columns = new ArrayList<>();
    for (String column : statement.columns()) {
      if (columns.contains(table.definition().require(column))) {
        throw TableDefinition.repeated(column);
      }
      columns.add(table.definition().require(column));
    }
    CatalogObject.Trigger trigger =
        new CatalogObject.Trigger(
            old != null ? old.oid() : catalog.assignOid(),
            table.oid(),
            function.oid(),
            statement,
            columns,
            when,
            true);
    if (old != null) {
      catalog.replace(trigger);
    } else {
      catalog.create(trigger);
    }
  }

  private static void checkTransitionTables(DdlStatement.CreateTrigger statement) {
    Set<TriggerEvent> events = statement.events();
    boolean fits =
        !statement.before()
            && events.size() == 1
            && statement.columns().isEmpty()
            && !events.contains(TriggerEvent.TRUNCATE);
    if ((statement.oldTable() != null && (!fits || events.contains(TriggerEvent.INSERT)))
        || (statement.newTable() != null && (!fits || events.contains(TriggerEvent.DELETE)))) {
      throw new Unsupported("a transition table on this kind of trigger");
    }
  }

  private Expr condition(
      DdlStatement.CreateTrigger statement, Expression written, TableDefinition table) {
    Expr when = new StandaloneExpressionBinder(backend, null).triggerCondition(written, table);
    when.forEachColumn(
        field -> {
          boolean old = field.slot() == 0;
          TriggerEvent without = old ? TriggerEvent.INSERT : TriggerEvent.DELETE;
          if (!statement.forEachRow()) {
            throw SqlState.INVALID_OBJECT_DEFINITION.error(
                "statement trigger's WHEN condition cannot reference column values");
          }
          if (statement.events().contains(without)) {
            throw SqlState.INVALID_OBJECT_DEFINITION.error(
                without
                    + " trigger's WHEN condition cannot reference "
                    + (old ? "OLD" : "NEW")
                    + " values");
          }
          if (!old
              && statement.before()
              && table.column(field.column()).origin() == TableColumn.Origin.GENERATED) {
            throw SqlState.INVALID_OBJECT_DEFINITION.error(
                "BEFORE trigger's WHEN condition cannot reference NEW generated columns");
          }
        });
    return when;
  }

  private CatalogObject.SqlFunction function(String name) {
    CatalogObject.SqlFunction function =
        backend.catalog().all(CatalogObject.SqlFunction.class).stream()
            .filter(each -> each.name().equals(name) && each.parameters().isEmpty())
            .findAny()
            .orElseThrow(
                () ->
                    Functions.exists(name)
                        ? new Unsupported("the trigger function " + name)
                        : Functions.undefined(name, List.of()));
    if (!function.isTrigger()) {
      throw SqlState.INVALID_OBJECT_DEFINITION.error(
          "function " + name + " must return type trigger");
    }
    return function;
  }

  void drop(DdlStatement.DropTrigger statement) {
    CatalogView catalog = backend.catalog();
    if (catalog.lock(statement.table(), LockMode.ACCESS_SHARE, true) == null) {
      DdlDispatcher.skipMissing(backend, statement.table(), statement.ifExists());
      return;
    }
    Table table = catalog.openTable(statement.table(), LockMode.ACCESS_SHARE);
    CatalogObject.Trigger trigger = named(table, statement.name());
    if (trigger != null) {
      if (trigger.table() != table.oid()) {
        throw new Unsupported("dropping a trigger that a partition has from its parent");
      }

      CascadingDrop removal = new CascadingDrop(backend);
      if (!removal.add(trigger)) {
        drop(statement);
      }
      removal.run(null, false);
    } else if (statement.ifExists()) {
      backend.transaction().unlock(new LockTag.Relation(table.oid()), LockMode.ACCESS_SHARE);
      backend.notify(
          NoticeMessage.notice(
              "trigger \"%s\" for relation \"%s\" does not exist, skipping"
                  .formatted(statement.name(), table.name())));
    } else {
      throw missing(table, statement.name());
    }
  }

  void enable(Table table, AlterTableAction.EnableTrigger action) {
    String name = action.name();
    if (name != null && named(table, name) == null) {
      throw missing(table, name);
    }
    table.triggers().stream()
        .filter(
            each ->
                (name == null || name.equals(each.name())) && each.enabled() != action.enabled())
        .forEach(each -> backend.catalog().replace(each.withEnabled(action.enabled())));
  }

  /**
   * Refuses a change of columns that a trigger's definition would have to follow. A new column has
   * the position -1.
   */
  static void requireNoneOn(Table table, int position) {
    for (CatalogObject.Trigger trigger : table.triggers()) {
      if (trigger.columns().contains(position)
          || (trigger.when() != null
              && trigger
                  .when()
                  .contains(
                      part ->
                          part instanceof RowExpr
                              || (part instanceof ColumnRef field
                                  && field.column() == position)))) {
        throw new Unsupported("changing columns that a trigger's definition uses");
      }
    }
  }

  private static CatalogObject.@Nullable Trigger named(Table table, String name) {
    return table.triggers().stream()
        .filter(each -> each.name().equals(name))
        .findAny()
        .orElse(null);
  }

  private static SqlError missing(Table table, String name) {
    return SqlState.UNDEFINED_OBJECT.error(
        "trigger \"%s\" for table \"%s\" does not exist".formatted(name, table.name()));
  }
}
