package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.sql.tree.Query.Locking;
import dev.isodiff.reference.sql.tree.Query.Strength;
import dev.isodiff.reference.sql.tree.Query.WaitPolicy;
import dev.isodiff.reference.sql.tree.SortKey;
import dev.isodiff.reference.sql.tree.With;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The clauses after a query's body: ORDER BY, LIMIT, OFFSET, FETCH and the locking clauses. */
final class QueryTailParser {
  private QueryTailParser() {}

  /** The inner query may bring clauses from inside parentheses, with which these merge. */
  static Query finish(Tokens in, With with, Query inner) {
    List<SortKey> orderBy = SortParser.orderBy(in);
    List<Locking> locking = new ArrayList<>(inner.locking());
    boolean lockingFirst = in.at("for");
    locking.addAll(lockingClauses(in));
    Expression limit = limit(in);
    boolean withTies = limit != null && in.peek(-1).is("ties") && in.peek(-2).is("with");
    Expression offset = offset(in);
    if (limit == null) {
      limit = limit(in);
      withTies = limit != null && in.peek(-1).is("ties") && in.peek(-2).is("with");
    }
    if (!lockingFirst) {
      locking.addAll(lockingClauses(in));
    }
    once("ORDER BY", !orderBy.isEmpty(), !inner.orderBy().isEmpty());
    once("OFFSET", offset != null, inner.offset() != null);
    once("LIMIT", limit != null, inner.limit() != null);
    if (withTies && orderBy.isEmpty() && inner.orderBy().isEmpty()) {
      throw SqlState.SYNTAX_ERROR.error("WITH TIES cannot be specified without ORDER BY clause");
    }
    if (withTies
        && locking.stream().anyMatch(clause -> clause.waitPolicy() == WaitPolicy.SKIP_LOCKED)) {
      throw SqlState.SYNTAX_ERROR.error(
          "SKIP LOCKED and WITH TIES options cannot be used together");
    }
    once("WITH", !with.tables().isEmpty(), !inner.with().tables().isEmpty());
    return new Query(
        with.tables().isEmpty() ? inner.with() : with,
        inner.body(),
        orderBy.isEmpty() ? inner.orderBy() : orderBy,
        limit == null ? inner.limit() : limit,
        offset == null ? inner.offset() : offset,
        List.copyOf(locking),
        withTies || inner.withTies());
  }

  private static void once(String clause, boolean outside, boolean inside) {
    if (outside && inside) {
      throw SqlState.SYNTAX_ERROR.error("multiple " + clause + " clauses not allowed");
    }
  }

  private static @Nullable Expression limit(Tokens in) {
    if (in.accept("fetch")) {
      return fetch(in);
    }
    if (!in.accept("limit")) {
      return null;
    }
    Expression count =
        in.accept("all") ? new Expression.NullLiteral() : ExpressionParser.expression(in);
    if (ExpressionParser.after(in, ",") != null) {
      throw SqlState.SYNTAX_ERROR.error("LIMIT #,# syntax is not supported");
    }
    return count;
  }

  private static Expression fetch(Tokens in) {
    in.either("first", "next");
    boolean countless = isRows(in.peek()) && (in.peek(1).is("only") || in.peek(1).is("with"));
    Expression count = countless ? new Expression.NumberLiteral("1") : rowCount(in);
    in.either("row", "rows");
    if (!in.acceptPhrase("with", "ties")) {
      in.expect("only");
    }
    return count;
  }

  private static @Nullable Expression offset(Tokens in) {
    if (!in.accept("offset")) {
      return null;
    }
    boolean signedCount = in.atSignedNumber() && in.peek(1).isNumber() && isRows(in.peek(2));
    if (!signedCount && ExpressionParser.atPrefix(in)) {
      return ExpressionParser.expression(in);
    }
    Expression count = rowCount(in);
    return in.accept("row") || in.accept("rows") ? count : ExpressionParser.continuing(in, count);
  }

  private static Expression rowCount(Tokens in) {
    return in.atSignedNumber()
        ? new Expression.NumberLiteral(in.signedNumber())
        : in.nested(OperandParser::operand);
  }

  private static boolean isRows(Token token) {
    return token.is("row") || token.is("rows");
  }

  private static List<Locking> lockingClauses(Tokens in) {
    List<Locking> clauses = new ArrayList<>();
    if (in.accept("for", "read")) {
      in.expect("only");
      return clauses;
    }
    while (in.accept("for")) {
      Strength strength = strength(in);
      List<String> tables = in.accept("of") ? in.list(QueryTailParser::lockedTable) : List.of();
      clauses.add(new Locking(strength, tables, waitPolicy(in)));
    }
    return clauses;
  }

  private static Strength strength(Tokens in) {
    if (in.acceptPhrase("no", "key", "update")) {
      return Strength.NO_KEY_UPDATE;
    }
    if (in.acceptPhrase("key", "share")) {
      return Strength.KEY_SHARE;
    }
    return in.either("update", "share") ? Strength.UPDATE : Strength.SHARE;
  }

  private static String lockedTable(Tokens in) {
    String name = NameParser.name(in);
    if (in.at(".") || in.at("[")) {
      throw new Unsupported("qualified names in a locking clause");
    }
    return name;
  }

  private static WaitPolicy waitPolicy(Tokens in) {
    if (in.accept("nowait")) {
      return WaitPolicy.NOWAIT;
    }
    return in.acceptPhrase("skip", "locked") ? WaitPolicy.SKIP_LOCKED : WaitPolicy.WAIT;
  }
}
