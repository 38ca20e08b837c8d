package dev.isodiff.reference.query;

import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import java.util.List;
import java.util.function.Consumer;

/**
 * A subquery in an expression. The planner replaces it, with a join or with a plan of its own.
 *
 * @param test for ANY and ALL, the comparison with the block's output
 */
public record Sublink(Form form, QueryBlock block, Expr test, Type type) implements Expr {
  /** What is asked of the rows. */
  public enum Form {
    EXISTS,
    ANY,
    ALL,
    VALUE,
    ARRAY
  }

  @Override
  public Object evaluate(Frame frame) {
    throw new IllegalStateException("a subquery was left unplanned");
  }

  @Override
  public List<Expr> operands() {
    return List.of(test);
  }

  @Override
  public Expr withOperands(List<Expr> operands) {
    return new Sublink(form, block, operands.get(0), type);
  }

  @Override
  public Volatility ownVolatility() {
    return block.volatility().and(Volatility.STABLE);
  }

  @Override
  public void forEachColumn(Consumer<ColumnRef> visitor) {
    block.outerColumns().forEach(visitor);
    test.forEachColumn(
        field -> {
          if (field.slot() != block.output().slot()) {
            visitor.accept(field);
          }
        });
  }
}
