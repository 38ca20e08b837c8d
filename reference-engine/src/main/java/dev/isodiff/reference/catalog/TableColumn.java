package dev.isodiff.reference.catalog;

import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * A column. A dropped one keeps its place, so that stored rows stay as they are.
 *
 * @param expression the default, or for a generated column its value over slot 0
 * @param notNull the name of the NOT NULL constraint, if there is one
 * @param missing the value in rows that were stored before the column was added
 */
public record TableColumn(
    String name,
    Type type,
    Origin origin,
    @Nullable Expr expression,
    @Nullable String notNull,
    @Nullable Object missing) {

  /** Where a column's values come from. */
  public enum Origin {
    PLAIN,
    IDENTITY_BY_DEFAULT,
    IDENTITY_ALWAYS,
    GENERATED,
    DROPPED
  }

  public boolean isDropped() {
    return origin == Origin.DROPPED;
  }

  public boolean isIdentity() {
    return origin == Origin.IDENTITY_ALWAYS || origin == Origin.IDENTITY_BY_DEFAULT;
  }

  public boolean takesOnlyDefault() {
    return origin == Origin.IDENTITY_ALWAYS || origin == Origin.GENERATED;
  }

  /** What DEFAULT stands for. A generated column's value is computed later, from the whole row. */
  public Expr defaultValue() {
    return expression == null || origin == Origin.GENERATED ? Constant.nullOf(type) : expression;
  }

  public TableColumn withName(String other) {
    return new TableColumn(other, type, origin, expression, notNull, missing);
  }

  public TableColumn withExpression(@Nullable Expr other) {
    return new TableColumn(name, type, origin, other, notNull, missing);
  }

  public TableColumn withNotNull(@Nullable String constraint) {
    return new TableColumn(name, type, origin, expression, constraint, missing);
  }

  public TableColumn withMissing(@Nullable Object value) {
    return new TableColumn(name, type, origin, expression, notNull, value);
  }

  public TableColumn dropped() {
    return new TableColumn("", type, Origin.DROPPED, null, null, null);
  }
}
