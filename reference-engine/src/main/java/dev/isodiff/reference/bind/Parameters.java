package dev.isodiff.reference.bind;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.Expression;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of {@code $1}, {@code $2} and so on, which are bound as constants.
 *
 * @param function the SQL function whose parameters they are, and by whose names they go too
 */
public record Parameters(List<Constant> values, DdlStatement.@Nullable CreateFunction function) {
  public static final Parameters NONE = of(List.of());

  public static Parameters of(List<Constant> values) {
    return new Parameters(values, null);
  }

  Constant numbered(int number) {
    if (number < 1 || number > values.size()) {
      throw SqlState.UNDEFINED_PARAMETER.error("there is no parameter $" + number);
    }
    return values.get(number - 1);
  }

  @Nullable Constant named(Expression.Column reference) {
    if (function == null
        || (reference.table() != null && !reference.table().equals(function.name()))) {
      return null;
    }
    for (int i = 0; i < values.size(); i++) {
      if (reference.name().equals(function.parameters().get(i).name())) {
        return values.get(i);
      }
    }
    return null;
  }
}
