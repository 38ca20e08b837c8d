package dev.isodiff.reference.query;

import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.DdlStatement;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * INSERT, UPDATE, DELETE or MERGE. RETURNING reads the row as stored, or as deleted, from the
 * target.
 */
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

  /**
   * MERGE.
   *
   * @param from the target, joined with the source so as to keep the unmatched rows that some
   *     action wants
   */
  record Merge(
      List<Cte> ctes,
      RowSource.TableSource target,
      JoinTree from,
      BitSet sourceSlots,
      List<Expr> on,
      List<MergeAction> actions,
      TargetList output)
      implements Modification {}

  /**
   * One WHEN of MERGE.
   *
   * @param event null for DO NOTHING
   * @param row for INSERT
   * @param assignments for UPDATE
   */
  record MergeAction(
      DataStatement.MergeMatch match,
      List<Expr> conditions,
      DdlStatement.@Nullable TriggerEvent event,
      List<Expr> row,
      @Nullable Assignments assignments) {}
}
