package dev.isodiff.reference.sql.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scalar expression. A negated form ({@code NOT IN}, {@code IS NOT TRUE}) is a {@link Not} around
 * the plain one, except where a node says otherwise.
 */
public sealed interface Expression {
  record NullLiteral() implements Expression {}

  record BooleanLiteral(boolean value) implements Expression {}

  /** In decimal and without underscores, such as {@code -12}, {@code .5} or {@code 1e3}. */
  record NumberLiteral(String text) implements Expression {}

  record StringLiteral(String value) implements Expression {}

  record Parameter(int number) implements Expression {}

  /** The word DEFAULT, which the grammar allows wherever an expression may stand. */
  record Default() implements Expression {}

  record Column(@Nullable String table, String name) implements Expression {}

  /** {@code t.*} anywhere, or a bare {@code *} as a target. */
  record Star(@Nullable String table) implements Expression {}

  /** One element of an array. */
  record Subscript(Expression array, Expression index) implements Expression {}

  /** The whole condition of WHERE CURRENT OF. */
  record CurrentOf(String cursor) implements Expression {}

  record WindowCall(Call call, Window window) implements Expression {}

  record Prefix(String operator, Expression operand) implements Expression {}

  /**
   * {@code !=} is {@code <>}. LIKE, ILIKE and their negations are {@code ~~}, {@code ~~*}, {@code
   * !~~} and {@code !~~*}; with ESCAPE the right side is a call of {@code like_escape}.
   */
  record Binary(String operator, Expression left, Expression right) implements Expression {}

  record And(List<Expression> operands) implements Expression {}

  record Or(List<Expression> operands) implements Expression {}

  record Not(Expression operand) implements Expression {}

  /** Negated in place, because for a row IS NOT NULL is not the opposite of IS NULL. */
  record IsNull(Expression operand, boolean negated) implements Expression {}

  record IsTruth(Expression operand, Truth truth, boolean negated) implements Expression {}

  enum Truth {
    TRUE,
    FALSE,
    UNKNOWN
  }

  record IsDistinct(Expression left, Expression right) implements Expression {}

  /** Negated in place, because errors name the operator that it expands to. */
  record Between(
      Expression operand, Expression low, Expression high, boolean symmetric, boolean negated)
      implements Expression {}

  /** Negated in place, because NOT IN compares with {@code <>}. */
  record InList(Expression operand, List<Expression> values, boolean negated)
      implements Expression {}

  /** {@code left op ANY|ALL (query)}. {@code IN (query)} is {@code = ANY}. */
  record QuantifiedQuery(String operator, boolean all, Expression left, Query query)
      implements Expression {}

  record QuantifiedArray(String operator, boolean all, Expression left, Expression array)
      implements Expression {}

  record Exists(Query query) implements Expression {}

  record Subquery(Query query) implements Expression {}

  record ArrayOf(List<Expression> elements) implements Expression {}

  record ArrayQuery(Query query) implements Expression {}

  record Row(List<Expression> fields) implements Expression {}

  /** CAST, {@code ::} and typed literals. */
  record Cast(Expression operand, TypeName type) implements Expression {}

  record Case(@Nullable Expression operand, List<When> branches, @Nullable Expression otherwise)
      implements Expression {}

  record When(Expression condition, Expression result) {}

  /**
   * A call. Special forms are calls too, named as PostgreSQL names their result column: {@code
   * coalesce}, {@code nullif}, {@code greatest}, {@code least}, {@code extract(field, source)},
   * {@code substring}, {@code btrim}, {@code ltrim}, {@code rtrim}, {@code position(text, sought)},
   * {@code overlay}, {@code timezone(zone, value)}, {@code overlaps} of four arguments, {@code
   * current_date}, {@code current_timestamp([precision])}, {@code current_user} and the like.
   */
  record Call(
      String name,
      List<Expression> arguments,
      boolean star,
      boolean distinct,
      List<SortKey> orderBy,
      @Nullable Expression filter)
      implements Expression {
    public static Call of(String name, List<Expression> arguments) {
      return new Call(name, List.copyOf(arguments), false, false, List.of(), null);
    }
  }
}
