package dev.isodiff.reference.query;

import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Field;
import dev.isodiff.reference.types.Type;
import java.util.List;
import java.util.stream.IntStream;

/** A query or a change. Each row that it yields appears in its output slot. */
public sealed interface Producer permits Block, Change {
  Output output();

  /** The WITH queries that are computed once for it, rather than merged into it. */
  List<Shared> shared();

  /** The select list, or RETURNING. */
  record Output(int slot, List<String> names, List<Expr> values) {
    public Field field(int column) {
      return new Field(slot, column, values.get(column).type());
    }

    public List<Expr> fields() {
      return IntStream.range(0, values.size()).<Expr>mapToObj(this::field).toList();
    }

    public List<Type> types() {
      return values.stream().map(Expr::type).toList();
    }

    public Output withValues(List<Expr> others) {
      return new Output(slot, names, others);
    }

    /** Rewrites an expression over this output as one over what it is computed from. */
    public Expr inline(Expr expression) {
      return expression.mapFields(f -> f.slot() == slot ? values.get(f.column()) : f);
    }
  }

  /**
   * One WITH query.
   *
   * @param id its number among the statement's run-time states
   */
  record Shared(int id, Producer producer) {}
}
