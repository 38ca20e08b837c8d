package dev.isodiff.reference.expr;

import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A typed expression. Two are equal when they compute the same thing in the same way. */
public interface Expr {
  Type type();

  @Nullable Object evaluate(Frame frame);

  default List<Expr> operands() {
    return List.of();
  }

  /** The same operation on other operands, of which there must be as many. */
  default Expr withOperands(List<Expr> operands) {
    return this;
  }

  /** The volatility of this node alone, without its operands. */
  default Volatility ownVolatility() {
    return Volatility.IMMUTABLE;
  }

  default boolean isTrue(Frame frame) {
    return Boolean.TRUE.equals(evaluate(frame));
  }

  default Volatility volatility() {
    WorkMeter.charge(WorkMeter.NODE);
    Volatility volatility = ownVolatility();
    for (Expr operand : operands()) {
      volatility = volatility.and(operand.volatility());
    }
    return volatility;
  }

  default boolean isVolatile() {
    return volatility() == Volatility.VOLATILE;
  }

  /** Visits the columns that must be in the frame before this is evaluated. */
  default void forEachColumn(Consumer<ColumnRef> visitor) {
    WorkMeter.charge(WorkMeter.NODE);
    for (Expr operand : operands()) {
      operand.forEachColumn(visitor);
    }
  }

  default BitSet slots() {
    BitSet slots = new BitSet();
    forEachColumn(field -> slots.set(field.slot()));
    return slots;
  }

  default boolean contains(Predicate<Expr> test) {
    WorkMeter.charge(WorkMeter.NODE);
    return test.test(this) || operands().stream().anyMatch(operand -> operand.contains(test));
  }

  default Expr mapOperands(UnaryOperator<Expr> mapping) {
    WorkMeter.charge(WorkMeter.NODE);
    List<Expr> operands = operands();
    return operands.isEmpty() ? this : withOperands(operands.stream().map(mapping).toList());
  }

  default Expr mapColumns(Function<ColumnRef, Expr> mapping) {
    return mapOperands(operand -> operand.mapColumns(mapping));
  }

  /**
   * The expression without the outer casts that change only the type's name, such as varchar to
   * text (PostgreSQL's {@code RelabelType}).
   */
  default Expr stripRelabel() {
    return this;
  }

  static @Nullable Object[] evaluateAll(List<Expr> expressions, Frame frame) {
    @Nullable Object[] values = new Object[expressions.size()];
    if (values.length > 0) {
      WorkMeter.charge(values.length);
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = expressions.get(i).evaluate(frame);
    }
    return values;
  }

  static boolean allTrue(List<Expr> conditions, Frame frame) {
    WorkMeter.charge(conditions.size());
    for (int i = 0; i < conditions.size(); i++) {
      if (!conditions.get(i).isTrue(frame)) {
        return false;
      }
    }
    return true;
  }
}
