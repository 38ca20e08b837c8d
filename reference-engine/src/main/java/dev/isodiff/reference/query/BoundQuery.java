package dev.isodiff.reference.query;

import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.types.Type;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A SELECT, INSERT, UPDATE or DELETE with its names resolved (PostgreSQL's {@code Query}). Each row
 * that it yields appears in its output slot.
 */
public sealed interface BoundQuery permits QueryBlock, Modification {
  TargetList output();

  /** The WITH queries that are computed once for it, rather than merged into it. */
  List<Cte> ctes();

  /** The select list, or RETURNING. */
  record TargetList(int slot, List<String> names, List<Expr> values) {
    public ColumnRef field(int column) {
      return new ColumnRef(slot, column, values.get(column).type());
    }

    public List<Expr> fields() {
      return IntStream.range(0, values.size()).<Expr>mapToObj(this::field).toList();
    }

    public List<Type> types() {
      return values.stream().map(Expr::type).toList();
    }

    public TargetList withValues(List<Expr> others) {
      return new TargetList(slot, names, others);
    }

    /** Rewrites an expression over this output as one over what it is computed from. */
    public Expr inline(Expr expression) {
      return expression.mapColumns(f -> f.slot() == slot ? values.get(f.column()) : f);
    }
  }

  /**
   * One WITH query.
   *
   * @param id its number among the statement's run-time states
   */
  record Cte(int id, BoundQuery boundQuery) {}
}
