package dev.isodiff.reference.expr;

import dev.isodiff.reference.types.RowValue;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.UserType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row made of its fields.
 *
 * @param wholeRow whether it stands for an item of FROM, and so is null where an outer join has
 *     found no match
 */
public record RowExpr(UserType.Composite shape, List<Expr> operands, boolean wholeRow)
    implements Expr {
  /** IS NULL or IS NOT NULL of a row, which asks the same of every field. */
  public record NullTest(Expr row, boolean negated) implements Expr {
    @Override
    public Type type() {
      return Type.BOOLEAN;
    }

    @Override
    public Object evaluate(Frame frame) {
      return row.evaluate(frame) instanceof RowValue value
          ? value.fields().stream().allMatch(field -> (field == null) != negated)
          : !negated;
    }

    @Override
    public List<Expr> operands() {
      return List.of(row);
    }

    @Override
    public Expr withOperands(List<Expr> others) {
      return new NullTest(others.get(0), negated);
    }
  }

  @Override
  public Type type() {
    return Type.of(TypeKind.RECORD, shape);
  }

  @Override
  public @Nullable Object evaluate(Frame frame) {
    boolean unmatched =
        wholeRow
            && !operands.isEmpty()
            && operands.stream()
                .allMatch(
                    each -> each instanceof ColumnRef field && frame.rows[field.slot()] == null);
    return unmatched ? null : RowValue.of(shape, Expr.evaluateAll(operands, frame));
  }

  @Override
  public Expr withOperands(List<Expr> others) {
    return new RowExpr(shape, others, wholeRow);
  }
}
