package dev.isodiff.reference.sql.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that reads or changes rows. Without RETURNING, {@code returning} is empty. */
public sealed interface DataStatement extends SqlStatement
    permits Query,
        DataStatement.Insert,
        DataStatement.Update,
        DataStatement.Delete,
        DataStatement.Merge {
  With with();

  /** The source is null for DEFAULT VALUES. */
  record Insert(
      With with,
      String table,
      @Nullable String alias,
      List<String> columns,
      Overriding overriding,
      @Nullable Query source,
      @Nullable OnConflict onConflict,
      List<SelectItem> returning)
      implements DataStatement {}

  enum Overriding {
    NONE,
    SYSTEM_VALUE,
    USER_VALUE
  }

  /**
   * The arbiter is given by {@code keys} and {@code keyWhere}, by {@code constraint}, or not at
   * all. DO NOTHING has no assignments.
   */
  record OnConflict(
      List<Expression> keys,
      @Nullable Expression keyWhere,
      @Nullable String constraint,
      List<Assignment> assignments,
      @Nullable Expression where) {}

  record Update(
      With with,
      String table,
      @Nullable String alias,
      List<Assignment> assignments,
      List<FromItem> from,
      @Nullable Expression where,
      List<SelectItem> returning)
      implements DataStatement {}

  record Delete(
      With with,
      String table,
      @Nullable String alias,
      List<FromItem> using,
      @Nullable Expression where,
      List<SelectItem> returning)
      implements DataStatement {}

  record Merge(
      With with,
      String table,
      @Nullable String alias,
      FromItem source,
      Expression on,
      List<MergeWhen> clauses,
      List<SelectItem> returning)
      implements DataStatement {}

  /**
   * One WHEN of MERGE.
   *
   * @param action the change, written for the target with no condition; null for DO NOTHING
   */
  record MergeWhen(
      MergeMatch match, @Nullable Expression condition, @Nullable DataStatement action) {}

  enum MergeMatch {
    MATCHED,
    NOT_MATCHED_BY_SOURCE,
    NOT_MATCHED_BY_TARGET
  }

  sealed interface Assignment {}

  /**
   * {@code a = value}; {@code field} is the {@code b} of the common mistake {@code SET a.b = 1}.
   */
  record SetColumn(String column, @Nullable String field, Expression value) implements Assignment {}

  /** {@code (a, b) = source}, where only a row or a subquery makes sense as the source. */
  record SetColumns(List<String> columns, Expression source) implements Assignment {}
}
