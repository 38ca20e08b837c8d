package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.FromItem;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.sql.tree.Query.SetOperator;
import dev.isodiff.reference.sql.tree.SelectItem;
import dev.isodiff.reference.sql.tree.With;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** SELECT, VALUES, TABLE and set operations. */
final class QueryParser {
  /** What to do with the table of SELECT INTO anywhere but at the head of a statement. */
  static final Consumer<String> NO_INTO =
      table -> {
        throw new Unsupported("SELECT INTO inside another statement");
      };

  private static final Set<String> AFTER_OPERAND =
      Keywords.words(") except fetch for intersect limit offset order union");

  private QueryParser() {}

  /**
   * Tells {@code ((SELECT 1) LIMIT 1)} from {@code ((SELECT 1) + 1)} by what follows each inner
   * pair of parentheses.
   */
  static boolean atParenthesizedQuery(Tokens in) {
    if (!in.at("(")) {
      return false;
    }
    int ahead = 1;
    for (; in.peek(ahead).is("(") && ahead <= Parser.DEEPEST_NESTING; ahead++) {
      if (!AFTER_OPERAND.contains(in.afterParentheses(ahead).key())) {
        return false;
      }
    }
    return startsQuery(in, ahead);
  }

  /** Whether a query's first keyword stands so far ahead. */
  static boolean startsQuery(Tokens in, int ahead) {
    Token token = in.peek(ahead);
    return token.is("select")
        || token.is("table")
        || token.is("with")
        || token.isPaired("with")
        || (token.is("values") && in.peek(ahead + 1).is("("));
  }

  static Query parenthesized(Tokens in) {
    return in.parenthesized(QueryParser::query);
  }

  static Query query(Tokens in) {
    return query(in, DataStatementParser.with(in), NO_INTO);
  }

  static Query query(Tokens in, With with, Consumer<String> into) {
    return in.nested(unused -> QueryTailParser.finish(in, with, unions(in, into)));
  }

  private static Query unions(Tokens in, Consumer<String> into) {
    Query left = intersections(in, into);
    while (in.at("union") || in.at("except")) {
      in.deepen();
      SetOperator operator = in.next().is("union") ? SetOperator.UNION : SetOperator.EXCEPT;
      boolean all = all(in);
      Query right = in.nested(unused -> intersections(in, NO_INTO));
      left = Query.of(new Query.SetOperation(operator, all, left, right));
    }
    return left;
  }

  private static Query intersections(Tokens in, Consumer<String> into) {
    Query left = operand(in, into);
    while (in.accept("intersect")) {
      in.deepen();
      boolean all = all(in);
      Query right = in.nested(unused -> operand(in, NO_INTO));
      left = Query.of(new Query.SetOperation(SetOperator.INTERSECT, all, left, right));
    }
    return left;
  }

  private static boolean all(Tokens in) {
    return !in.accept("distinct") && in.accept("all");
  }

  private static Query operand(Tokens in, Consumer<String> into) {
    if (in.at("(")) {
      return parenthesized(in);
    }
    if (in.accept("values")) {
      return Query.of(
          new Query.Values(in.list(row -> row.parenthesizedList(ExpressionParser::expression))));
    }
    if (in.accept("table")) {
      List<SelectItem> star = List.of(new SelectItem(new Expression.Star(null), null));
      List<FromItem> from =
          List.of(new FromItem.Table(NameParser.relationWithInheritance(in), null));
      return Query.of(new Query.Select(false, List.of(), star, from, null, List.of(), null));
    }
    in.expect("select");
    return Query.of(select(in, into));
  }

  private static Query.Select select(Tokens in, Consumer<String> into) {
    boolean distinct = !in.accept("all") && in.accept("distinct");
    List<Expression> distinctOn =
        distinct && in.accept("on")
            ? in.parenthesizedList(ExpressionParser::expression)
            : List.of();
    List<SelectItem> targets =
        distinct ? SelectItemParser.targets(in) : SelectItemParser.optionalTargets(in);
    if (in.accept("into")) {
      into.accept(intoTable(in));
    }
    List<FromItem> from = FromParser.after(in, "from");
    Expression where = ExpressionParser.after(in, "where");
    List<Expression> groupBy = in.acceptPhrase("group", "by") ? groupBy(in) : List.of();
    Expression having = ExpressionParser.after(in, "having");
    return new Query.Select(
        distinct, distinctOn, targets, from, where, groupBy, having, WindowParser.clause(in));
  }

  private static String intoTable(Tokens in) {
    if (in.peek(1).isName() || in.peek(1).is("table")) {
      DdlParser.persistence(in);
    }
    in.accept("table");
    return NameParser.relation(in);
  }

  private static List<Expression> groupBy(Tokens in) {
    // ALL and DISTINCT matter only among grouping sets.
    all(in);
    return in.list(QueryParser::groupingKeys).stream().flatMap(List::stream).toList();
  }

  private static List<Expression> groupingKeys(Tokens in) {
    if (in.at("(", ")")
        || in.at("cube", "(")
        || in.at("rollup", "(")
        || in.at("grouping", "sets")) {
      throw new Unsupported("grouping sets");
    }
    boolean parenthesized = in.at("(");
    Expression key = ExpressionParser.expression(in);
    return parenthesized && key instanceof Expression.Row row ? row.fields() : List.of(key);
  }
}
