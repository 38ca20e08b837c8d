package dev.isodiff.reference.session;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.Clause;
import dev.isodiff.reference.bind.Parameters;
import dev.isodiff.reference.bind.StandaloneExpressionBinder;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.UtilityStatement;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** PREPARE, EXECUTE and DEALLOCATE. Each execution is planned anew, for its own arguments. */
final class PreparedStatements {
  private static final int MAX_PARAMETERS = 100;

  /** A parameter whose type was not declared is untyped, and takes its type from each use. */
  private record Prepared(DataStatement statement, List<Type> parameters, List<Type> resultTypes) {}

  private final Map<String, Prepared> byName = new HashMap<>();

  PreparedStatements copy() {
    PreparedStatements copy = new PreparedStatements();
    copy.byName.putAll(byName);
    return copy;
  }

  boolean isEmpty() {
    return byName.isEmpty();
  }

  void prepare(UtilityStatement.Prepare command, SessionBackend backend) {
    List<Type> types =
        new ArrayList<>(
            command.parameterTypes().stream()
                .map(type -> Binder.typeOf(type, backend.catalog()))
                .toList());
    while (true) {
      try {
        Parameters nulls = Parameters.of(types.stream().map(Constant::nullOf).toList());
        List<Type> results =
            Binder.bind(command.statement(), nulls, backend).boundQuery().output().types();
        if (byName.putIfAbsent(command.name(), new Prepared(command.statement(), types, results))
            != null) {
          throw SqlState.DUPLICATE_PREPARED_STATEMENT.error(
              describe(command.name()) + " already exists");
        }
        return;
      } catch (SqlError error) {
        if (!error.is(SqlState.UNDEFINED_PARAMETER) || types.size() >= MAX_PARAMETERS) {
          throw error;
        }
        types.add(Type.UNKNOWN);
      }
    }
  }

  StatementResult execute(UtilityStatement.Execute command, SessionBackend backend) {
    Prepared prepared = find(command.name());
    List<Type> types = prepared.parameters;
    if (!types.isEmpty() && types.size() != command.arguments().size()) {
      throw SqlState.SYNTAX_ERROR.error(
          "wrong number of parameters for " + describe(command.name()));
    }
    List<Constant> values = new ArrayList<>();
    for (Type type : types) {
      values.add(
          argument(command.arguments().get(values.size()), values.size() + 1, type, backend));
    }
    Parameters parameters = Parameters.of(values);
    if (!Binder.bind(prepared.statement, parameters, backend)
        .boundQuery()
        .output()
        .types()
        .equals(prepared.resultTypes)) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error("cached plan must not change result type");
    }
    return backend.queries().run(prepared.statement, parameters);
  }

  private static Constant argument(
      Expression argument, int number, Type type, SessionBackend backend) {
    StandaloneExpressionBinder binder = new StandaloneExpressionBinder(backend, null);
    Expr given = binder.bind(argument, Clause.EXECUTE);
    Frame empty = new Frame(0, backend);
    if (type.is(TypeKind.UNKNOWN)) {
      Object value = given.evaluate(empty);
      return new Constant(type, value == null ? null : given.type().format(value, backend));
    }
    Expr converted = binder.assignable(given, type);
    if (converted == null) {
      throw SqlState.DATATYPE_MISMATCH.error(
          "parameter $%s of type %s cannot be coerced to the expected type %s"
              .formatted(number, given.type().displayName(), type.displayName()));
    }
    return new Constant(type, converted.evaluate(empty));
  }

  /** A null name stands for ALL. */
  void deallocate(@Nullable String name) {
    if (name == null) {
      byName.clear();
    } else {
      find(name);
      byName.remove(name);
    }
  }

  private Prepared find(String name) {
    Prepared prepared = byName.get(name);
    if (prepared == null) {
      throw SqlState.INVALID_SQL_STATEMENT_NAME.error(describe(name) + " does not exist");
    }
    return prepared;
  }

  private static String describe(String name) {
    return "prepared statement \"" + name + "\"";
  }
}
