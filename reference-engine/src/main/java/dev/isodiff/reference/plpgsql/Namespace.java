package dev.isodiff.reference.plpgsql;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.VariableResolver;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.query.TableFunction;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.PlStatement;
import dev.isodiff.reference.sql.tree.TypeName;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.types.RowValue;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The variables that are in scope while a body runs, block by block. */
final class Namespace implements VariableResolver {
  static final String ARGUMENTS = "tg_argv";

  private record Level(@Nullable String label, Map<String, Variable> variables) {}

  private final Deque<Level> levels = new ArrayDeque<>();
  private final Map<String, TableFunction> transitionTables = new HashMap<>();
  private final PlStatement.VariableConflict conflict;
  private final Backend backend;

  Namespace(PlStatement.VariableConflict conflict, Backend backend) {
    this.conflict = conflict;
    this.backend = backend;
  }

  void enter(@Nullable String label) {
    levels.push(new Level(label, new HashMap<>()));
  }

  void leave() {
    levels.pop();
  }

  Variable declare(String name, Type type, @Nullable Object value) {
    return add(name, new Variable(name, type, value, false));
  }

  Variable add(String name, Variable variable) {
    levels.element().variables.put(name, variable);
    return variable;
  }

  void addTransitionTable(String name, TableFunction rows) {
    transitionTables.put(name, rows);
  }

  /** With a label, only in the block that has it. */
  @Nullable Variable variable(@Nullable String label, String name) {
    for (Level level : levels) {
      Variable found =
          label == null || label.equals(level.label) ? level.variables.get(name) : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable Variable record(@Nullable String name) {
    Variable found = name == null ? null : variable(null, name);
    return found != null && found.isRow() ? found : null;
  }

  void assign(PlStatement.Target target, Constant value) {
    Variable record = record(target.qualifier());
    Variable whole = variable(target.qualifier(), target.name());
    if (record != null) {
      record.setField(target.name(), value, backend);
    } else if (whole != null) {
      whole.set(value, backend);
    } else {
      throw new Unsupported("assigning to a field of a variable that is no record");
    }
  }

  /** A row goes into one record, or field by field into a list of variables. */
  void assign(List<PlStatement.Target> targets, RowValue row) {
    for (int i = 0; i < targets.size(); i++) {
      PlStatement.Target target = targets.get(i);
      Variable whole = variable(target.qualifier(), target.name());
      if (whole == null || !whole.isRow()) {
        assign(target, Variable.field(row, i));
      } else if (targets.size() == 1) {
        whole.set(new Constant(Type.RECORD, row), backend);
      } else {
        throw new Unsupported("a record among several targets");
      }
    }
  }

  Type typeOf(PlStatement.DeclaredType declared) {
    if (declared instanceof PlStatement.RowTypeOf row) {
      return Type.of(TypeKind.RECORD, tableNamed(row.table()).rowType());
    }
    if (declared instanceof PlStatement.TypeOf like) {
      String table = like.source().qualifier();
      Variable variable = variable(table, like.source().name());
      if (variable != null) {
        return variable.declared();
      }
      if (table == null || record(table) != null) {
        throw new Unsupported("the type of a field, or of a variable that is not declared");
      }
      TableDefinition definition = tableNamed(table);
      return definition.column(definition.require(like.source().name())).type();
    }
    TypeName name = ((PlStatement.NamedType) declared).name();
    if (name.equals(TypeName.of("record"))) {
      return Type.RECORD;
    }
    boolean isTable =
        !name.array()
            && Type.inCatalog(name.name()) == null
            && backend.catalog().find(name.name()) instanceof CatalogObject.StoredTable;
    return isTable
        ? typeOf(new PlStatement.RowTypeOf(name.name()))
        : Binder.typeOf(name, backend.catalog());
  }

  private TableDefinition tableNamed(String name) {
    CatalogObject.Relation relation = backend.catalog().find(name);
    if (relation instanceof CatalogObject.StoredTable table) {
      return table.definition();
    }
    throw relation == null
        ? CatalogView.missing(name)
        : new Unsupported("the row type of \"" + name + "\", which is no table");
  }

  @Override
  public @Nullable Constant find(Expression.Column reference, boolean required) {
    Variable record = record(reference.table());
    if (record != null) {
      return required || record.hasField(reference.name())
          ? record.getField(reference.name())
          : null;
    }
    if (zeroBasedArray(reference) != null) {
      throw new Unsupported("TG_ARGV without a subscript");
    }
    Variable variable = variable(reference.table(), reference.name());
    if (variable == null && required && reference.name().equals("tg_table_schema")) {
      throw new Unsupported("TG_TABLE_SCHEMA");
    }

    return variable == null ? null : variable.get();
  }

  @Override
  public PlStatement.VariableConflict conflict() {
    return conflict;
  }

  @Override
  public @Nullable Constant zeroBasedArray(Expression.Column reference) {
    Variable arguments =
        reference.name().equals(ARGUMENTS) ? variable(reference.table(), ARGUMENTS) : null;
    return arguments == null ? null : arguments.get();
  }

  @Override
  public @Nullable TableFunction transitionTable(String name) {
    return transitionTables.get(name);
  }
}
