package dev.isodiff.reference.bind;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.Expression;
import java.util.List;

/**
 * The values of {@code $1}, {@code $2} and so on, and those that go by name. All are bound as
 * constants.
 */
public record Parameters(List<Constant> values, VariableResolver variables) {
  public static final Parameters NONE = of(List.of());

  public static Parameters of(List<Constant> values) {
    return new Parameters(values, VariableResolver.NONE);
  }

  /** The arguments of a function in LANGUAGE SQL. */
  public static Parameters of(List<Constant> values, DdlStatement.CreateFunction function) {
    return new Parameters(
        values,
        (reference, required) -> {
          int position =
              function.arguments().stream()
                  .map(DdlStatement.FunctionParameter::name)
                  .toList()
                  .indexOf(reference.name());
          return position >= 0
                  && (reference.table() == null || reference.table().equals(function.name()))
              ? values.get(position)
              : null;
        });
  }

  Constant numbered(int number) {
    Constant value =
        number >= 1 && number <= values.size()
            ? values.get(number - 1)
            : variables.find(new Expression.Column(null, "$" + number), true);
    if (value == null) {
      throw SqlState.UNDEFINED_PARAMETER.error("there is no parameter $" + number);
    }
    return value;
  }
}
