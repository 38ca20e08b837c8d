package dev.isodiff.reference.sql.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The statements that are neither queries, DDL nor transaction control: SET, SHOW, LOCK, VACUUM,
 * ANALYZE and prepared statements.
 */
public sealed interface UtilityStatement extends SqlStatement {
  /** No values stand for DEFAULT. SET TIME ZONE sets {@code timezone}. */
  record SetSetting(String name, List<String> values, boolean local) implements UtilityStatement {}

  /** The name is null for ALL. */
  record Reset(@Nullable String name) implements UtilityStatement {}

  /** SHOW TRANSACTION ISOLATION LEVEL shows {@code transaction_isolation}. */
  record Show(String name) implements UtilityStatement {}

  record Lock(List<String> tables, LockLevel level, boolean nowait) implements UtilityStatement {}

  /** In PostgreSQL's order. */
  enum LockLevel {
    ACCESS_SHARE,
    ROW_SHARE,
    ROW_EXCLUSIVE,
    SHARE_UPDATE_EXCLUSIVE,
    SHARE,
    SHARE_ROW_EXCLUSIVE,
    EXCLUSIVE,
    ACCESS_EXCLUSIVE
  }

  /** The bare words FULL, FREEZE, VERBOSE and ANALYZE are options without a value. */
  record Vacuum(List<Option> options, List<TableColumns> tables) implements UtilityStatement {}

  record Analyze(List<Option> options, List<TableColumns> tables) implements UtilityStatement {}

  record TableColumns(String table, List<String> columns) {}

  record Prepare(String name, List<TypeName> parameterTypes, DataStatement statement)
      implements UtilityStatement {}

  /** DO, with its body in PL/pgSQL. */
  record Do(String body) implements UtilityStatement {}

  record Call(Expression.Call call) implements UtilityStatement {}

  record DeclareCursor(String name, Query query) implements UtilityStatement {}

  /** FETCH or MOVE, forwards. ALL is the largest count. */
  record Fetch(String cursor, long count, boolean move) implements UtilityStatement {}

  /** The name is null for ALL. */
  record CloseCursor(@Nullable String name) implements UtilityStatement {}

  record Execute(String name, List<Expression> arguments) implements UtilityStatement {}

  /** The name is null for ALL. */
  record Deallocate(@Nullable String name) implements UtilityStatement {}
}
