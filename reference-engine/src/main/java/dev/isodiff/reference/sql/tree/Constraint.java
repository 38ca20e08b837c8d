package dev.isodiff.reference.sql.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A constraint. One written on a column becomes the table constraint that names that column. */
public sealed interface Constraint {
  @Nullable String name();

  record NotNull(@Nullable String name, String column) implements Constraint {}

  record Check(@Nullable String name, Expression condition, boolean notValid)
      implements Constraint {}

  /** PRIMARY KEY or UNIQUE. */
  record Key(
      @Nullable String name,
      boolean primary,
      List<String> columns,
      List<String> include,
      boolean nullsNotDistinct,
      Deferral deferral)
      implements Constraint {}

  /** EXCLUDE USING gist, with one operator for each key. */
  record Exclusion(
      @Nullable String name,
      List<Expression> keys,
      List<String> operators,
      @Nullable Expression where,
      Deferral deferral)
      implements Constraint {}

  /** Without {@code referencedColumns} it refers to the primary key. */
  record ForeignKey(
      @Nullable String name,
      List<String> columns,
      String referencedTable,
      List<String> referencedColumns,
      boolean matchFull,
      Action onDelete,
      Action onUpdate,
      Deferral deferral,
      boolean notValid)
      implements Constraint {}

  enum Action {
    NO_ACTION,
    RESTRICT,
    CASCADE,
    SET_NULL,
    SET_DEFAULT
  }

  enum Deferral {
    NOT_DEFERRABLE,
    INITIALLY_IMMEDIATE,
    INITIALLY_DEFERRED
  }
}
