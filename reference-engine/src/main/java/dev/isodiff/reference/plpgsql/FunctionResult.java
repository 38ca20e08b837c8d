package dev.isodiff.reference.plpgsql;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.transaction.ResourceBudget;
import dev.isodiff.reference.types.RowValue;
import dev.isodiff.reference.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects what a function in PL/pgSQL returns, as rows of the types that it declares. */
final class FunctionResult implements Interpreter.RowSink {
  private final CatalogObject.SqlFunction function;
  private final List<Variable> outputs;
  private final Backend backend;
  private final List<@Nullable Object[]> rows = new ArrayList<>();

  FunctionResult(CatalogObject.SqlFunction function, List<Variable> outputs, Backend backend) {
    this.function = function;
    this.outputs = outputs;
    this.backend = backend;
  }

  List<@Nullable Object[]> rows() {
    return rows;
  }

  @Override
  public void next(@Nullable Constant value) {
    if ((value == null) == outputs.isEmpty()) {
      throw new Unsupported("RETURN NEXT that does not fit the function's OUT parameters");
    }
    @Nullable Object[] row;
    if (value == null) {
      row = outputs.stream().map(each -> each.get().value()).toArray();
    } else if (!function.returnsRowType()) {
      row = new @Nullable Object[] {Variable.convert(value, function.results().get(0), backend)};
    } else if (value.value() == null) {
      row = new Object[function.results().size()];
    } else if (value.value() instanceof RowValue given
        && fits(given.shape().types(), function.results())) {
      row = given.fields().toArray();
    } else {
      throw new Unsupported("returning a value that does not have the function's row type");
    }
    backend.transaction().system().budget().hold(ResourceBudget.sizeOf(row));
    rows.add(row);
  }

  @Override
  public void query(StatementResult.Rows result) {
    if (!fits(result.types(), function.results())) {
      throw SqlState.DATATYPE_MISMATCH.error(
          "structure of query does not match function result type");
    }
    result
        .rows()
        .forEach(row -> backend.transaction().system().budget().hold(ResourceBudget.sizeOf(row)));
    rows.addAll(result.rows());
  }

  /** Nothing is cast here, as in {@code build_attrmap_by_position}. */
  static boolean fits(List<Type> given, List<Type> wanted) {
    return given.size() == wanted.size()
        && IntStream.range(0, given.size())
            .allMatch(
                i ->
                    given.get(i).equals(wanted.get(i))
                        || given.get(i).withoutModifiers().equals(wanted.get(i)));
  }
}
