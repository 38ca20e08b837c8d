package dev.isodiff.reference.ddl;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.sql.tree.AlterTableAction;
import dev.isodiff.reference.sql.tree.ColumnDefinition;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.NoticeMessage;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.UserType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One action of ALTER TABLE on a column. */
final class ColumnAlteration {
  private final Backend backend;
  private final ConstraintCommands constraints;
  private final Table table;
  private final TableDefinition definition;

  ColumnAlteration(Backend backend, ConstraintCommands constraints, Table table) {
    this.backend = backend;
    this.constraints = constraints;
    this.table = table;
    this.definition = table.definition();
  }

  void apply(AlterTableAction action) {
    if (action instanceof AlterTableAction.SetDefault set) {
      setDefault(definition.require(set.column()), set.value());
    } else if (action instanceof AlterTableAction.AddIdentity add) {
      addIdentity(definition.require(add.column()), add.identity());
    } else if (action instanceof AlterTableAction.SetNotNull set && set.notNull()) {
      constraints.setNotNull(set.column(), null);
    } else if (action instanceof AlterTableAction.SetNotNull set) {
      dropNotNull(definition.require(set.column()));
    } else {
      ViewCommands.requireNoneOn(backend.catalog(), table);
      if (action instanceof AlterTableAction.AddColumn add) {
        add(add);
      } else if (action instanceof AlterTableAction.DropColumn drop) {
        drop(drop);
      } else if (action instanceof AlterTableAction.RenameColumn rename) {
        rename(rename);
      } else {
        AlterTableAction.SetType set = (AlterTableAction.SetType) action;
        TriggerCommands.requireNoneOn(table, definition.require(set.column()));

        new TypeChange(backend, constraints, table, definition.require(set.column())).apply(set);
      }
    }
  }

  private void setDefault(int position, @Nullable Expression value) {
    TableColumn column = definition.column(position);
    if (column.origin() != TableColumn.Origin.PLAIN) {
      throw SqlState.SYNTAX_ERROR.error(
          describe(column.name())
              + " is "
              + (column.isIdentity() ? "an identity" : "a generated")
              + " column");
    }
    Expr bound = new TypeCommands(backend).columnDefault(column.name(), column.type(), value);
    constraints.redefine(definition.withColumn(position, column.withExpression(bound)));
  }

  /** Models {@code ATExecAddIdentity}, by which a dump makes each identity column. */
  private void addIdentity(int position, ColumnDefinition.Identity identity) {
    TableColumn column = definition.column(position);
    Type type = column.type();
    if (column.notNull() == null
        || column.expression() != null
        || type.isArray()
        || !type.kind().isInteger()) {
      throw new Unsupported("an identity for a column that is not a plain NOT NULL integer");
    }
    Expr next =
        new SequenceCommands(backend)
            .createFor(
                table.oid(), definition.name(), position, column.name(), type, identity.options());
    TableColumn.Origin origin =
        identity.always()
            ? TableColumn.Origin.IDENTITY_ALWAYS
            : TableColumn.Origin.IDENTITY_BY_DEFAULT;
    constraints.redefine(
        definition.withColumn(
            position,
            new TableColumn(
                column.name(), type, origin, next, column.notNull(), column.missing())));
  }

  private void dropNotNull(int position) {
    TableColumn column = definition.column(position);
    CatalogObject.StoredIndex primaryKey = table.primaryKey();
    if (column.isIdentity()) {
      throw SqlState.SYNTAX_ERROR.error(describe(column.name()) + " is an identity column");
    }
    if (primaryKey != null && primaryKey.definition().referableColumns().contains(position)) {
      throw SqlState.INVALID_TABLE_DEFINITION.error(
          "column \"" + column.name() + "\" is in a primary key");
    }
    constraints.redefine(definition.withColumn(position, column.withNotNull(null)));
  }

  /**
   * A default that is the same for all rows is only stored in the catalog ({@code attmissingval}).
   * Any other rewrites the table.
   */
  private void add(AlterTableAction.AddColumn add) {
    String name = add.column().name();
    if (definition.positionOf(name) >= 0) {
      if (!add.ifNotExists()) {
        throw SqlState.DUPLICATE_COLUMN.error(describe(name) + " already exists");
      }
      backend.notify(NoticeMessage.notice(describe(name) + " already exists, skipping"));
      return;
    }
    TriggerCommands.requireNoneOn(table, -1);
    int position = definition.columns().size();
    TableDefinition wider =
        new ColumnBuilder(backend, table.oid()).append(definition, List.of(add.column()));
    TableColumn column = wider.column(position);
    Expr value = Objects.requireNonNullElse(column.expression(), column.defaultValue());
    boolean constrained =
        column.type().user() instanceof UserType.Domain type
            && backend.catalog().find(type.oid()) instanceof CatalogObject.Domain domain
            && (domain.notNull() || !domain.checks().isEmpty());
    if (value.isVolatile() || constrained || column.origin() == TableColumn.Origin.GENERATED) {
      List<@Nullable Object[]> rows = new ArrayList<>();
      for (@Nullable Object[] old : TableRewrite.currentRows(backend, table)) {
        @Nullable Object[] row = Arrays.copyOf(old, position + 1);
        row[position] = value.evaluate(Frame.of(row, backend));
        rows.add(row);
      }
      TableRewrite.replace(backend, table, wider, rows);
    } else {
      Object missing = value.evaluate(new Frame(0, backend));
      // With a value for every row, NOT NULL needs no scan.
      String notNull = missing == null ? null : notNullName(add, wider);
      constraints.redefine(
          wider.withColumn(position, column.withMissing(missing).withNotNull(notNull)));
    }
    constraints.addAll(add.constraints(), column.expression() == null);
  }

  private static @Nullable String notNullName(
      AlterTableAction.AddColumn add, TableDefinition table) {
    for (Constraint constraint : add.constraints()) {
      if (constraint instanceof Constraint.NotNull notNull) {
        return notNull.name() != null
            ? notNull.name()
            : ColumnBuilder.notNullName(table, notNull.column());
      }
    }
    return null;
  }

  private void drop(AlterTableAction.DropColumn drop) {
    if (drop.ifExists() && definition.positionOf(drop.column()) < 0) {
      backend.notify(NoticeMessage.notice(describe(drop.column()) + " does not exist, skipping"));
      return;
    }
    int position = definition.require(drop.column());
    TriggerCommands.requireNoneOn(table, position);

    if (definition.generatesFrom(position)) {
      throw new Unsupported("dropping a column that a generated column uses");
    }
    CascadingDrop removal = new CascadingDrop(backend);
    table.indexes().stream()
        .filter(index -> index.definition().usedColumns().get(position))
        .forEach(removal::add);
    table.foreignKeys().stream()
        .filter(key -> key.child() == table.oid() && key.childColumns().contains(position))
        .forEach(removal::add);
    backend.catalog().all(CatalogObject.Sequence.class).stream()
        .filter(
            sequence -> sequence.ownerTable() == table.oid() && sequence.ownerColumn() == position)
        .forEach(removal::add);
    removal.run("column " + drop.column() + " of table " + table.name(), drop.cascade());
    ColumnRef field = definition.field(0, position);
    constraints.redefine(
        definition
            .withColumn(position, definition.column(position).dropped())
            .withChecks(
                definition.checks().stream()
                    .filter(check -> !check.condition().contains(field::equals))
                    .toList()));
  }

  private void rename(AlterTableAction.RenameColumn rename) {
    int position = definition.positionOf(rename.column());
    if (position < 0) {
      throw SqlState.UNDEFINED_COLUMN.error("column \"" + rename.column() + "\" does not exist");
    }
    if (definition.positionOf(rename.newName()) >= 0) {
      throw SqlState.DUPLICATE_COLUMN.error(describe(rename.newName()) + " already exists");
    }
    ColumnBuilder.requireOrdinaryName(rename.newName());
    constraints.redefine(
        definition.withColumn(position, definition.column(position).withName(rename.newName())));
  }

  private String describe(String column) {
    return "column \"" + column + "\" of relation \"" + table.name() + "\"";
  }
}
