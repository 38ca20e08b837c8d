package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.SortKey;
import java.util.List;

/** The keys of ORDER BY and of indexes. */
final class SortParser {
  private SortParser() {}

  static List<SortKey> orderBy(Tokens in) {
    return in.acceptPhrase("order", "by") ? in.list(SortParser::sortKey) : List.of();
  }

  static SortKey indexKey(Tokens in) {
    return directed(in, indexExpression(in));
  }

  /** An index's key, up to its direction. */
  static Expression indexExpression(Tokens in) {
    Expression key;
    if (in.at("(")) {
      key = in.parenthesized(ExpressionParser::expression);
    } else if (CallParser.atCall(in) || in.peek(1).is(".") || in.peek(1).is("[")) {
      key = CallParser.bareCall(in);
    } else {
      key = new Expression.Column(null, NameParser.name(in));
    }
    in.refuse("COLLATE", "collate");
    if (in.peek().isName()) {
      throw new Unsupported("operator classes");
    }
    return key;
  }

  private static SortKey sortKey(Tokens in) {
    Expression key = ExpressionParser.expression(in);
    in.refuse("ORDER BY with USING", "using");
    return directed(in, key);
  }

  private static SortKey directed(Tokens in, Expression key) {
    boolean descending = !in.accept("asc") && in.accept("desc");
    boolean nullsFirst = in.acceptPaired("nulls") ? in.either("first", "last") : descending;
    return new SortKey(key, descending, nullsFirst);
  }
}
