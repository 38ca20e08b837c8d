package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.Expression.Call;
import dev.isodiff.reference.sql.tree.Expression.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Operators, by precedence climbing. */
final class ExpressionParser {
  private static final Set<String> PREFIXES = Keywords.words("+ - default not unique");
  private static final Set<String> QUANTIFIERS = Keywords.words("any some all");
  private static final Set<String> OTHER_TESTS =
      Keywords.words("document json normalized nfc nfd nfkc nfkd");

  private final Tokens in;

  /**
   * Where a keyword must be able to follow (DEFAULT 0 NOT NULL, BETWEEN a AND b), PostgreSQL allows
   * hardly any keyword as an operator.
   */
  private final boolean restricted;

  private ExpressionParser(Tokens in, boolean restricted) {
    this.in = in;
    this.restricted = restricted;
  }

  static Expression expression(Tokens in) {
    return new ExpressionParser(in, false).tighterThan(Precedence.NONE);
  }

  static Expression restrictedExpression(Tokens in) {
    return new ExpressionParser(in, true).tighterThan(Precedence.NONE);
  }

  /** An expression after which even a word such as AND may be a column's label. */
  static Expression labelledExpression(Tokens in) {
    ExpressionParser parser = new ExpressionParser(in, false);
    return in.nested(unused -> parser.operators(parser.prefixed(), Precedence.NONE, true));
  }

  /** The rest of an expression whose first operand has been read. */
  static Expression continuing(Tokens in, Expression first) {
    return new ExpressionParser(in, false).operators(first, Precedence.NONE, false);
  }

  static @Nullable Expression after(Tokens in, String keyword) {
    return in.accept(keyword) ? expression(in) : null;
  }

  /** Whether the next token starts an expression, but no operand. */
  static boolean atPrefix(Tokens in) {
    return in.atAny(PREFIXES)
        || in.peek().isPaired("not")
        || in.peek().kind() == Token.Kind.OPERATOR
        || in.at("operator", "(");
  }

  private Expression tighterThan(Precedence floor) {
    return in.nested(unused -> operators(prefixed(), floor, false));
  }

  private Expression prefixed() {
    if (in.accept("-")) {
      return negative(tighterThan(Precedence.SIGN));
    }
    if (in.accept("+")) {
      return new Expression.Prefix("+", tighterThan(Precedence.SIGN));
    }
    if (in.peek().kind() == Token.Kind.OPERATOR) {
      return new Expression.Prefix(in.next().text(), tighterThan(Precedence.OTHER_OPERATOR));
    }
    in.refuse("OPERATOR()", "operator", "(");
    if (restricted) {
      return OperandParser.operand(in);
    }
    if (in.acceptPairedOrNot("not")) {
      return new Expression.Not(tighterThan(Precedence.NOT));
    }
    if (in.accept("default")) {
      return new Expression.Default();
    }
    if (in.accept("unique")) {
      throw in.at("(") || in.at("nulls") ? new Unsupported("UNIQUE predicates") : in.unexpected();
    }
    Expression operand = OperandParser.operand(in);
    return operand instanceof Expression.Row row && in.accept("overlaps") ? overlaps(row) : operand;
  }

  private static Expression negative(Expression operand) {
    if (operand instanceof Expression.NumberLiteral number) {
      String text = number.text();
      return text.equals("0")
          ? number
          : new Expression.NumberLiteral(text.startsWith("-") ? text.substring(1) : "-" + text);
    }
    return new Expression.Prefix("-", operand);
  }

  private Expression overlaps(Expression.Row left) {
    List<Expression> right = OperandParser.row(in).fields();
    if (left.fields().size() != 2 || right.size() != 2) {
      throw SqlState.SYNTAX_ERROR.error(
          "wrong number of parameters on "
              + (left.fields().size() != 2 ? "left" : "right")
              + " side of OVERLAPS expression");
    }
    List<Expression> arguments = new ArrayList<>(left.fields());
    arguments.addAll(right);
    return Call.of("overlaps", arguments);
  }

  private Expression operators(Expression first, Precedence floor, boolean labelled) {
    Expression left = first;
    while (upcoming().compareTo(floor) > 0 && !(labelled && SelectItemParser.atFinalLabel(in))) {
      in.deepen();
      left = operator(left, upcoming(), labelled);
    }
    return left;
  }

  private Precedence upcoming() {
    Token token = in.peek();
    boolean keyword = token.kind() == Token.Kind.WORD || token.kind() == Token.Kind.PAIRED_WORD;
    return restricted && keyword && !token.is("is") && !token.is("operator")
        ? Precedence.NONE
        : Precedence.ofInfix(token);
  }

  private Expression operator(Expression left, Precedence precedence, boolean labelled) {
    boolean negated = in.acceptPaired("not");
    String operator = in.next().text();
    return switch (operator) {
      case "or" -> new Expression.Or(junction(left, precedence, labelled));
      case "and" -> new Expression.And(junction(left, precedence, labelled));
      case "is" -> test(left);
      case "isnull" -> new Expression.IsNull(left, false);
      case "notnull" -> new Expression.IsNull(left, true);
      case "between" -> between(left, negated);
      case "in" -> membership(left, negated);
      case "like" -> like(left, negated ? "!~~" : "~~");
      case "ilike" -> like(left, negated ? "!~~*" : "~~*");
      case "similar" -> similar(left, negated ? "!~" : "~");
      case "operator" -> throw in.at("(") ? new Unsupported("OPERATOR()") : in.unexpected();
      case "collate" -> throw new Unsupported("COLLATE");
      case "at" -> atTimeZone(left);
      case "::" -> new Expression.Cast(left, TypeParser.type(in));
      default ->
          !restricted && in.atAny(QUANTIFIERS)
              ? quantified(left, operator)
              : new Expression.Binary(operator, left, rightOperand(precedence));
    };
  }

  private Expression rightOperand(Precedence precedence) {
    Expression right = tighterThan(precedence);
    if (!precedence.chains() && upcoming() == precedence) {
      throw in.unexpected();
    }
    return right;
  }

  /** A run of AND, or of OR, is one node however long it is. */
  private List<Expression> junction(Expression left, Precedence precedence, boolean labelled) {
    List<Expression> operands = new ArrayList<>();
    if (precedence == Precedence.AND && left instanceof Expression.And and) {
      operands.addAll(and.operands());
    } else if (precedence == Precedence.OR && left instanceof Expression.Or or) {
      operands.addAll(or.operands());
    } else {
      operands.add(left);
    }
    operands.add(tighterThan(precedence));
    while (upcoming() == precedence && !(labelled && SelectItemParser.atFinalLabel(in))) {
      in.next();
      operands.add(tighterThan(precedence));
    }
    return List.copyOf(operands);
  }

  private Expression test(Expression left) {
    boolean negated = in.accept("not");
    if (in.acceptPhrase("distinct", "from")) {
      return negatedIf(negated, new Expression.IsDistinct(left, rightOperand(Precedence.IS)));
    }
    in.refuseAny("IS ", OTHER_TESTS);
    if (restricted) {
      throw in.unexpected();
    }
    if (in.accept("null")) {
      return new Expression.IsNull(left, negated);
    }
    if (in.accept("unknown")) {
      return new Expression.IsTruth(left, Truth.UNKNOWN, negated);
    }
    Truth truth = in.either("true", "false") ? Truth.TRUE : Truth.FALSE;
    return new Expression.IsTruth(left, truth, negated);
  }

  private Expression between(Expression left, boolean negated) {
    boolean symmetric = !in.accept("asymmetric") && in.accept("symmetric");
    Expression low = restrictedExpression(in);
    in.expect("and");
    Expression high = rightOperand(Precedence.PREDICATE);
    return new Expression.Between(left, low, high, symmetric, negated);
  }

  private Expression membership(Expression left, boolean negated) {
    if (QueryParser.atParenthesizedQuery(in)) {
      return negatedIf(
          negated, new Expression.QuantifiedQuery("=", false, left, QueryParser.parenthesized(in)));
    }
    return new Expression.InList(left, in.parenthesizedList(ExpressionParser::expression), negated);
  }

  private Expression like(Expression left, String operator) {
    if (in.atAny(QUANTIFIERS)) {
      return quantified(left, operator);
    }
    Expression pattern = rightOperand(Precedence.PREDICATE);
    if (in.accept("escape")) {
      pattern = Call.of("like_escape", List.of(pattern, rightOperand(Precedence.PREDICATE)));
    }
    return new Expression.Binary(operator, left, pattern);
  }

  private Expression similar(Expression left, String operator) {
    if (!in.accept("to")) {
      throw new Unsupported("SIMILAR without TO, as in SUBSTRING");
    }
    List<Expression> pattern = new ArrayList<>(List.of(rightOperand(Precedence.PREDICATE)));
    if (in.accept("escape")) {
      pattern.add(rightOperand(Precedence.PREDICATE));
    }
    return new Expression.Binary(operator, left, Call.of("similar_to_escape", pattern));
  }

  private Expression quantified(Expression left, String operator) {
    boolean all = in.next().is("all");
    return QueryParser.atParenthesizedQuery(in)
        ? new Expression.QuantifiedQuery(operator, all, left, QueryParser.parenthesized(in))
        : new Expression.QuantifiedArray(
            operator, all, left, in.parenthesized(ExpressionParser::expression));
  }

  private Expression atTimeZone(Expression left) {
    if (in.accept("local")) {
      return Call.of("timezone", List.of(left));
    }
    in.expect("time", "zone");
    return Call.of("timezone", List.of(tighterThan(Precedence.AT_TIME_ZONE), left));
  }

  private static Expression negatedIf(boolean negated, Expression expression) {
    return negated ? new Expression.Not(expression) : expression;
  }
}
