package dev.isodiff.reference.bind;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.expr.RowExpr;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.PlStatement;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.UserType;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.cast.Coercion;
import dev.isodiff.reference.types.function.Overload;
import dev.isodiff.reference.types.function.Routine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Binds the names in an expression: columns, variables, whole rows and elements of arrays. */
record ReferenceBinder(ExpressionBinder values) {
  Expr column(Expression.Column reference) {
    if (values.clause() == Clause.DEFAULT) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "cannot use column reference in DEFAULT expression");
    }
    Expr found = columnOrVariable(reference);
    if (found == null && reference.table() == null) {
      found = wholeRow(reference.name());
    }
    if (found == null) {
      throw values.scope().unresolved(reference);
    }
    values.binding().count(found);
    return found;
  }

  private @Nullable Expr columnOrVariable(Expression.Column reference) {
    VariableResolver variables = variables();
    Expr variable =
        variables.conflict() == PlStatement.VariableConflict.USE_COLUMN
            ? null
            : variables.find(reference, false);
    if (variable != null && variables.conflict() == PlStatement.VariableConflict.USE_VARIABLE) {
      return variable;
    }
    Expr column = values.scope().find(reference);
    if (column != null && variable != null) {
      throw NamespaceItem.ambiguous(
          (reference.table() == null ? "" : reference.table() + ".") + reference.name());
    }
    return column != null ? column : variables.find(reference, true);
  }

  private @Nullable Expr wholeRow(String alias) {
    NamespaceItem entry = values.scope().visibleEntry(alias);
    if (entry == null) {
      return null;
    }
    if (entry.table() == null && entry.columns().size() == 1) {
      // The name of a function in FROM stands for its value, and not for a row of it.
      throw new Unsupported("a reference to a whole row of one column");
    }
    List<String> names = entry.columns().stream().map(NamespaceItem.Column::name).toList();
    List<Expr> fields =
        names.stream()
            .map(name -> requireNonNull(values.scope().find(new Expression.Column(alias, name))))
            .toList();
    String type = entry.table() == null ? "record" : entry.table().shape().definition().name();
    return new RowExpr(
        new UserType.Composite(type, names, BindState.typesOf(fields)), fields, true);
  }

  /** {@code t.*} as one value. */
  Expr star(Expression.Star star) {
    String name = requireNonNull(star.table());
    Expr row = wholeRow(name);
    if (row == null && fieldsOfVariable(name) != null) {
      row = column(new Expression.Column(null, name));
    }
    if (row == null) {
      throw values.scope().unresolved(new Expression.Column(name, "*"));
    }
    return row;
  }

  Expr row(Expression.Row row) {
    List<Expr> fields = values.bindAll(expandStars(row.fields()));
    List<String> names = IntStream.rangeClosed(1, fields.size()).mapToObj(i -> "f" + i).toList();
    return new RowExpr(
        UserType.Composite.anonymous(names, BindState.typesOf(fields)), fields, false);
  }

  /** Spells out each {@code t.*} of a list. */
  List<Expression> expandStars(List<Expression> items) {
    List<Expression> expanded = new ArrayList<>(items.size());
    for (Expression item : items) {
      if (item instanceof Expression.Star star
          && star(star).type().user() instanceof UserType.Composite shape) {
        shape.names().forEach(name -> expanded.add(new Expression.Column(star.table(), name)));
      } else {
        expanded.add(item);
      }
    }
    return expanded;
  }

  /** Null unless the name means a record variable. */
  @Nullable List<String> fieldsOfVariable(@Nullable String name) {
    Constant variable =
        name == null || values.scope().visibleEntry(name) != null
            ? null
            : variables().find(new Expression.Column(null, name), true);
    if (variable != null && variable.type().equals(Type.RECORD)) {
      throw new Unsupported("the fields of a record that is not assigned yet");
    }
    return variable != null && variable.type().user() instanceof UserType.Composite shape
        ? shape.names()
        : null;
  }

  Expr subscript(Expression.Subscript subscript) {
    Expr zeroBased =
        subscript.array() instanceof Expression.Column name
            ? variables().zeroBasedArray(name)
            : null;
    Expr array = zeroBased != null ? zeroBased : values.bind(subscript.array());
    Expr index =
        values
            .binding()
            .tryCoerce(values.bind(subscript.index()), Type.INTEGER, Coercion.ASSIGNMENT);
    if (!array.type().isArray() || index == null) {
      throw new Unsupported("subscripts other than an integer on an array");
    }
    int first = zeroBased != null ? 0 : 1;
    Routine.Scalar element =
        (arguments, context) -> {
          List<?> elements = (List<?>) requireNonNull(arguments[0]);
          long position = (Long) requireNonNull(arguments[1]) - first;
          return position >= 0 && position < elements.size() ? elements.get((int) position) : null;
        };
    return new FunctionCall(
        new Overload(
            "subscript",
            List.of(array.type(), Type.INTEGER),
            array.type().element(),
            true,
            Volatility.IMMUTABLE,
            null,
            element),
        List.of(array, index));
  }

  private VariableResolver variables() {
    return values.binding().parameters.variables();
  }
}
