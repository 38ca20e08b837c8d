package dev.isodiff.reference.bind;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import org.jspecify.annotations.Nullable;

/** Where an expression stands, which decides what it may contain. */
public enum Clause {
  SELECT_LIST("SELECT"),
  HAVING("HAVING"),
  WHERE("WHERE"),
  JOIN("JOIN conditions"),
  GROUP_BY("GROUP BY"),
  AGGREGATE_ARGUMENT("aggregates"),
  FILTER("FILTER"),
  WINDOW("window definitions"),
  MERGE_WHEN("MERGE WHEN conditions"),

  LIMIT("LIMIT"),
  OFFSET("OFFSET"),
  VALUES("VALUES"),
  UPDATE("UPDATE"),
  RETURNING("RETURNING"),
  FROM_FUNCTION("functions in FROM"),
  CHECK("check constraints", "check constraint"),
  DEFAULT("DEFAULT expressions", "DEFAULT expression"),
  GENERATED("column generation expressions", "column generation expression"),
  INDEX_KEY("index expressions", "index expression"),
  INDEX_PREDICATE("index predicates", "index predicate"),
  TRANSFORM("transform expressions", "transform expression"),
  TRIGGER_WHEN("trigger WHEN conditions", "trigger WHEN condition"),
  CALL("CALL arguments", "CALL argument"),
  EXECUTE("EXECUTE parameters", "EXECUTE parameter");

  private final String words;
  private final @Nullable String wordsAgainstSubqueries;

  Clause(String words) {
    this(words, null);
  }

  Clause(String words, @Nullable String wordsAgainstSubqueries) {
    this.words = words;
    this.wordsAgainstSubqueries = wordsAgainstSubqueries;
  }

  void checkAggregate() {
    if (this == AGGREGATE_ARGUMENT) {
      throw SqlState.GROUPING_ERROR.error("aggregate function calls cannot be nested");
    }
    if (this != SELECT_LIST && this != HAVING && this != WINDOW) {
      throw SqlState.GROUPING_ERROR.error("aggregate functions are not allowed in " + words);
    }
  }

  void checkWindowCall() {
    if (this == AGGREGATE_ARGUMENT) {
      throw SqlState.GROUPING_ERROR.error(
          "aggregate function calls cannot contain window function calls");
    }
    if (this != SELECT_LIST) {
      throw SqlState.WINDOWING_ERROR.error(
          this == WINDOW
              ? "window function calls cannot be nested"
              : "window functions are not allowed in " + words);
    }
  }

  void checkSetCall() {
    if (this == WINDOW
        || this == VALUES
        || this == GROUP_BY
        || this == AGGREGATE_ARGUMENT
        || this == FROM_FUNCTION) {
      throw new Unsupported("a set-returning function in " + words);
    }
    if (this != SELECT_LIST) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "set-returning functions are not allowed in " + words);
    }
  }

  void checkSubquery() {
    if (wordsAgainstSubqueries != null) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "cannot use subquery in " + wordsAgainstSubqueries);
    }
  }
}
