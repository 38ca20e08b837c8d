package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Expression;
import java.util.ArrayList;
import java.util.List;

/** What operators apply to: literals, columns, calls, and all that comes in brackets. */
final class OperandParser {
  private OperandParser() {}

  static Expression operand(Tokens in) {
    Token token = in.peek();
    if (token.isNumber()) {
      return new Expression.NumberLiteral(in.next().text());
    }
    if (token.isString()) {
      return new Expression.StringLiteral(in.string());
    }
    if (token.kind() == Token.Kind.PARAMETER) {
      return whole(in, new Expression.Parameter(Integer.parseInt(in.next().text())));
    }
    if (in.at("(")) {
      return parenthesized(in);
    }
    if (in.accept("null")) {
      return new Expression.NullLiteral();
    }
    if (in.at("true") || in.at("false")) {
      return new Expression.BooleanLiteral(in.next().is("true"));
    }
    if (in.accept("case")) {
      return conditional(in);
    }
    if (in.accept("array")) {
      return in.at("(") ? new Expression.ArrayQuery(QueryParser.parenthesized(in)) : array(in);
    }
    if (in.at("exists", "(")) {
      in.next();
      return new Expression.Exists(QueryParser.parenthesized(in));
    }
    if (in.at("row", "(")) {
      return row(in);
    }
    in.refuse("GROUPING", "grouping", "(");
    if (SpecialFormParser.atSpecialForm(in)) {
      return SpecialFormParser.specialForm(in);
    }
    return TypeParser.atKeywordLiteral(in) ? TypeParser.keywordLiteral(in) : named(in);
  }

  static Expression.Row row(Tokens in) {
    if (in.accept("row")) {
      return new Expression.Row(in.possiblyEmptyParenthesizedList(ExpressionParser::expression));
    }
    in.expect("(");
    List<Expression> fields = in.list(ExpressionParser::expression);
    in.expect(fields.size() == 1 ? "," : ")");
    return new Expression.Row(fields);
  }

  private static Expression parenthesized(Tokens in) {
    if (QueryParser.atParenthesizedQuery(in)) {
      return whole(in, new Expression.Subquery(QueryParser.parenthesized(in)));
    }
    List<Expression> items = in.parenthesizedList(ExpressionParser::expression);
    if (items.size() > 1) {
      return new Expression.Row(items);
    }
    if (items.get(0) instanceof Expression.Row && in.at("overlaps")) {
      throw in.unexpected();
    }
    return whole(in, items.get(0));
  }

  private static Expression whole(Tokens in, Expression value) {
    Expression result = value;
    if (!(value instanceof Expression.Star) && in.accept("[")) {
      in.refuse("slices of arrays", ":");
      result = new Expression.Subscript(value, ExpressionParser.expression(in));
      in.refuse("slices of arrays", ":");
      in.expect("]");
    }
    in.refuse("subscripts", "[");
    in.refuse("field selection", ".");
    return result;
  }

  private static Expression conditional(Tokens in) {
    Expression operand = in.at("when") ? null : ExpressionParser.expression(in);
    List<Expression.When> branches = new ArrayList<>();
    do {
      in.expect("when");
      Expression condition = ExpressionParser.expression(in);
      in.expect("then");
      branches.add(new Expression.When(condition, ExpressionParser.expression(in)));
    } while (in.at("when"));
    Expression otherwise = ExpressionParser.after(in, "else");
    in.expect("end");
    return new Expression.Case(operand, List.copyOf(branches), otherwise);
  }

  private static Expression array(Tokens in) {
    in.expect("[");
    in.refuse("multidimensional arrays", "[");
    List<Expression> elements = in.at("]") ? List.of() : in.list(ExpressionParser::expression);
    in.expect("]");
    return new Expression.ArrayOf(elements);
  }

  /** A column, a call, or a literal after its type's name. */
  private static Expression named(Tokens in) {
    Token first = in.peek();
    List<String> parts = new ArrayList<>(List.of(in.take(first.isNonReserved())));
    while (first.isName() && in.accept(".")) {
      if (in.accept("*")) {
        return whole(in, new Expression.Star(NameParser.relation(parts)));
      }
      parts.add(NameParser.label(in));
    }
    boolean callable = parts.size() > 1 || first.isFunctionName();
    if (callable && in.peek().isString()) {
      return literal(in, parts, List.of());
    }
    if (callable && in.at("(")) {
      Expression.Call call = CallParser.call(in, NameParser.function(parts));
      if (!in.peek().isString() || call.arguments().isEmpty() || call.distinct()) {
        return CallParser.withFilter(in, call);
      }
      if (!call.orderBy().isEmpty()) {
        throw new Unsupported("ORDER BY in a type modifier");
      }
      return literal(in, parts, call.arguments());
    }
    if (!first.isName()) {
      throw in.unexpected();
    }
    String column = parts.remove(parts.size() - 1);
    return whole(
        in, new Expression.Column(parts.isEmpty() ? null : NameParser.relation(parts), column));
  }

  private static Expression literal(Tokens in, List<String> type, List<Expression> modifiers) {
    return new Expression.Cast(
        new Expression.StringLiteral(in.string()),
        TypeParser.withModifiers(NameParser.type(type), modifiers));
  }
}
