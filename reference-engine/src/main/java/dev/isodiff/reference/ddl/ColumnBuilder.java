package dev.isodiff.reference.ddl;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.Clause;
import dev.isodiff.reference.bind.StandaloneExpressionBinder;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.SystemColumn;
import dev.isodiff.reference.sql.tree.ColumnDefinition;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.TypeName;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.UserType;
import dev.isodiff.reference.types.Volatility;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the columns of CREATE TABLE and ADD COLUMN into the catalog's. */
record ColumnBuilder(Backend backend, int table) {
  private static final int MAX_COLUMNS = 1600;

  /** Appends the columns, and creates the sequences that they draw from. */
  TableDefinition append(TableDefinition start, List<ColumnDefinition> columns) {
    if (start.columns().size() + columns.size() > MAX_COLUMNS) {
      throw new Unsupported("a table of more than " + MAX_COLUMNS + " columns");
    }
    TableDefinition definition = start;
    for (ColumnDefinition column : columns) {
      if (definition.positionOf(column.name()) >= 0) {
        throw TableDefinition.repeated(column.name());
      }
      definition = definition.withColumn(definition.columns().size(), define(column, definition));
    }
    for (ColumnDefinition column : columns) {
      if (column.generated() != null) {
        int position = definition.positionOf(column.name());
        Expr value = generation(column.generated(), definition.column(position), definition);
        definition =
            definition.withColumn(position, definition.column(position).withExpression(value));
      }
    }
    return definition;
  }

  static void requireOrdinaryName(String column) {
    if (SystemColumn.named(column) != null || column.equals("tableoid")) {
      throw SqlState.DUPLICATE_COLUMN.error(
          "column name \"" + column + "\" conflicts with a system column name");
    }
  }

  static Type storable(String column, Type type) {
    if (type.kind() == TypeKind.RECORD) {
      throw new Unsupported("a column that holds rows");
    }

    if (type.is(TypeKind.VOID) || type.is(TypeKind.UNKNOWN)) {
      throw SqlState.INVALID_TABLE_DEFINITION.error(
          "column \"" + column + "\" has pseudo-type " + type.displayName());
    }
    return type;
  }

  static String notNullName(TableDefinition table, String column) {
    return DefaultNames.choose(
        table.name(),
        List.of(column),
        "not_null",
        name -> table.columns().stream().anyMatch(each -> name.equals(each.notNull())));
  }

  private TableColumn define(ColumnDefinition column, TableDefinition owner) {
    String name = column.name();
    requireOrdinaryName(name);
    Type serial = serialType(column.type());
    Type type =
        serial != null ? serial : storable(name, Binder.typeOf(column.type(), backend.catalog()));
    ColumnDefinition.Identity identity = column.identity();
    if (serial == null && identity == null) {
      if (column.generated() != null && type.user() instanceof UserType.Domain) {
        throw new Unsupported("a generated column of a domain");
      }
      Expr value = new TypeCommands(backend).columnDefault(name, type, column.defaultValue());
      TableColumn.Origin origin =
          column.generated() != null ? TableColumn.Origin.GENERATED : TableColumn.Origin.PLAIN;
      return new TableColumn(name, type, origin, value, null, null);
    }
    if (serial != null
        && (identity != null || column.defaultValue() != null || column.generated() != null)) {
      throw new Unsupported("a serial column with a second source of values");
    }
    if (type.isArray() || !type.kind().isInteger() || type.user() != null) {
      throw SqlState.INVALID_PARAMETER_VALUE.error(
          "identity column type must be smallint, integer, or bigint");
    }
    Expr next =
        new SequenceCommands(backend)
            .createFor(
                table,
                owner.name(),
                owner.columns().size(),
                name,
                type,
                identity == null ? List.of() : identity.options());
    TableColumn.Origin origin =
        identity == null
            ? TableColumn.Origin.PLAIN
            : identity.always()
                ? TableColumn.Origin.IDENTITY_ALWAYS
                : TableColumn.Origin.IDENTITY_BY_DEFAULT;
    return new TableColumn(name, type, origin, next, notNullName(owner, name), null);
  }

  private Expr generation(Expression expression, TableColumn column, TableDefinition owner) {
    Expr value =
        new StandaloneExpressionBinder(backend, owner)
            .valueFor(column.name(), column.type(), expression, Clause.GENERATED);
    value.forEachColumn(
        field -> {
          TableColumn used = owner.column(field.column());
          if (used.origin() == TableColumn.Origin.GENERATED) {
            throw SqlState.INVALID_OBJECT_DEFINITION.error(
                "cannot use generated column \""
                    + used.name()
                    + "\" in column generation expression");
          }
        });
    if (value.volatility() != Volatility.IMMUTABLE) {
      throw SqlState.INVALID_OBJECT_DEFINITION.error("generation expression is not immutable");
    }
    return value;
  }

  private static @Nullable Type serialType(TypeName name) {
    if (name.array() || !name.modifiers().isEmpty()) {
      return null;
    }
    return switch (name.name()) {
      case "smallserial", "serial2" -> Type.SMALLINT;
      case "serial", "serial4" -> Type.INTEGER;
      case "bigserial", "serial8" -> Type.BIGINT;
      default -> null;
    };
  }
}
