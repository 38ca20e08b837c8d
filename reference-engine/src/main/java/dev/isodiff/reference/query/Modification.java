package dev.isodiff.reference.query;

import dev.isodiff.reference.expr.Expr;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** INSERT, UPDATE or DELETE. RETURNING reads the row as stored, or as deleted, from the target. */
public sealed interface Modification extends BoundQuery {
  RowSource.TableSource target();

  /**
   * INSERT.
   *
   * @param row one expression for each column of the table, over the source
   */
  record Insert(
      List<Cte> ctes,
      RowSource.TableSource target,
      JoinTree source,
      List<Expr> row,
      @Nullable Upsert upsert,
      TargetList output)
      implements Modification {}

  /**
   * ON CONFLICT.
   *
   * @param arbiters positions among the table's indexes
   * @param assignments null for DO NOTHING
   */
  record Upsert(
      List<Integer> arbiters,
      int excludedSlot,
      @Nullable Assignments assignments,
      List<Expr> where) {}

  /**
   * SET.
   *
   * @param row one expression for each column of the table, whether assigned or not
   * @param rowQueries the subqueries of {@code SET (a, b) = (...)}, whose outputs the row reads
   */
  record Assignments(List<Expr> row, Set<Integer> assigned, List<QueryBlock> rowQueries) {}

  /**
   * UPDATE, or without assignments DELETE.
   *
   * @param from the target, joined with FROM or USING
   */
  record UpdateOrDelete(
      List<Cte> ctes,
      RowSource.TableSource target,
      JoinTree from,
      @Nullable Assignments assignments,
      TargetList output)
      implements Modification {}
}
