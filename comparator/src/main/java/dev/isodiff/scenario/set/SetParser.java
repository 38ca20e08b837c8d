package dev.isodiff.scenario.set;

import dev.isodiff.scenario.Spelling;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.set.SetValue.Bool;
import dev.isodiff.scenario.set.SetValue.Int;
import dev.isodiff.scenario.set.SetValue.Null;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Reads an expression by precedence climbing. The operators bind as pgbench's do. */
final class SetParser {

  /** This also bounds how deep the parser and the evaluation recurse. */
  private static final int MOST_TOKENS = 500;

  private static final Set<String> TWO_SYMBOLS = Set.of("<=", ">=", "<>", "!=", "<<", ">>");

  /** Loosest first. */
  private enum Precedence {
    NONE,
    OR,
    AND,
    NOT,
    IS,
    COMPARISON,
    BITWISE,
    SUM,
    PRODUCT,
    SIGN
  }

  private final List<SqlToken> tokens;
  private final List<SqlToken> variables = new ArrayList<>();
  private int position;

  SetParser(List<SqlToken> tokens) {
    this.tokens = tokens;
  }

  SetExpression whole() {
    if (tokens.size() > MOST_TOKENS) {
      throw new SetException("an expression may have " + MOST_TOKENS + " parts; split it");
    }
    SetExpression expression = tighterThan(Precedence.NONE);
    if (position < tokens.size()) {
      throw expected("an operator");
    }
    return expression;
  }

  List<SqlToken> variables() {
    return List.copyOf(variables);
  }

  private SetExpression tighterThan(Precedence outer) {
    SetExpression left = operand();
    while (precedenceOf(peek()).compareTo(outer) > 0) {
      String operator = take();
      left =
          precedenceOf(operator) == Precedence.IS
              ? test(operator, left)
              : SetOperators.of(operator, left, tighterThan(precedenceOf(operator)));
    }
    return left;
  }

  private static Precedence precedenceOf(String operator) {
    return switch (operator) {
      case "or" -> Precedence.OR;
      case "and" -> Precedence.AND;
      case "is", "isnull", "notnull" -> Precedence.IS;
      case "=", "<>", "!=", "<", "<=", ">", ">=" -> Precedence.COMPARISON;
      case "|", "#", "&", "<<", ">>" -> Precedence.BITWISE;
      case "+", "-" -> Precedence.SUM;
      case "*", "/", "%" -> Precedence.PRODUCT;
      default -> Precedence.NONE;
    };
  }

  /** {@code IS [NOT] NULL}, {@code TRUE} or {@code FALSE}. */
  private SetExpression test(String operator, SetExpression tested) {
    boolean spelledOut = operator.equals("is");
    boolean negated = spelledOut ? accept("not") : operator.equals("notnull");
    if (spelledOut && !List.of("null", "true", "false").contains(peek())) {
      throw expected("NULL, TRUE or FALSE");
    }
    SetValue wanted = spelledOut ? constant(take()) : SetValue.Null.VALUE;
    return scope -> new Bool(tested.evaluate(scope).equals(wanted) != negated);
  }

  private SetExpression operand() {
    if (position < tokens.size() && tokens.get(position).kind() == SqlToken.Kind.VARIABLE) {
      return variable(tokens.get(position++));
    }
    if (accept("(")) {
      SetExpression inner = tighterThan(Precedence.NONE);
      require(")");
      return inner;
    }
    if (accept("case")) {
      require("when");
      return branches();
    }
    if (accept("not")) {
      return prefixed(Precedence.NOT, value -> new Bool(!value.isTrue()));
    }
    if (accept("~")) {
      return prefixed(Precedence.BITWISE, value -> new Int(~value.asLong()));
    }
    if (accept("+")) {
      return tighterThan(Precedence.SIGN);
    }
    if (accept("-")) {
      return SetOperators.of("-", scope -> new Int(0), tighterThan(Precedence.SIGN));
    }
    return constantOrCall();
  }

  private SetExpression prefixed(Precedence precedence, UnaryOperator<SetValue> operator) {
    SetExpression operand = tighterThan(precedence);
    return scope -> {
      SetValue value = operand.evaluate(scope);
      return value instanceof Null ? value : operator.apply(value);
    };
  }

  private SetExpression variable(SqlToken token) {
    if (SetCommand.isBuiltIn(token.name()) && token.owner().isEmpty()) {
      return scope -> new Int(scope.clientId());
    }
    variables.add(token);
    return scope -> scope.variables().apply(token);
  }

  /** What follows a WHEN, through the END. */
  private SetExpression branches() {
    SetExpression condition = tighterThan(Precedence.NONE);
    require("then");
    SetExpression then = tighterThan(Precedence.NONE);
    SetExpression otherwise = accept("when") ? branches() : lastBranch();
    return scope -> (condition.evaluate(scope).isTrue() ? then : otherwise).evaluate(scope);
  }

  private SetExpression lastBranch() {
    SetExpression otherwise =
        accept("else") ? tighterThan(Precedence.NONE) : scope -> SetValue.Null.VALUE;
    require("end");
    return otherwise;
  }

  private SetExpression constantOrCall() {
    SqlToken.Kind kind = position < tokens.size() ? tokens.get(position).kind() : null;
    if (kind == SqlToken.Kind.NUMBER || List.of("null", "true", "false").contains(peek())) {
      SetValue value = constant(take());
      return scope -> value;
    }
    if (kind != SqlToken.Kind.WORD
        || position + 1 == tokens.size()
        || !tokens.get(position + 1).is("(")) {
      throw expected("a number, a :variable or a function");
    }
    String function = take();
    require("(");
    List<SetExpression> arguments = new ArrayList<>();
    if (!accept(")")) {
      do {
        arguments.add(tighterThan(Precedence.NONE));
      } while (accept(","));
      require(")");
    }
    return SetFunctions.call(function, List.copyOf(arguments));
  }

  private static SetValue constant(String word) {
    return word.equals("null") ? SetValue.Null.VALUE : SetValue.parse(word);
  }

  /** The next word or operator in lower case, or nothing at the end. */
  private String peek() {
    if (position == tokens.size()) {
      return "";
    }
    SqlToken first = tokens.get(position);
    if (position + 1 < tokens.size() && tokens.get(position + 1).start() == first.end()) {
      String both = first.text() + tokens.get(position + 1).text();
      if (TWO_SYMBOLS.contains(both)) {
        return both;
      }
    }
    return first.text().toLowerCase(Locale.ROOT);
  }

  private String take() {
    String next = peek();
    position += TWO_SYMBOLS.contains(next) ? 2 : 1;
    return next;
  }

  private boolean accept(String word) {
    boolean found = peek().equals(word);
    position += found ? 1 : 0;
    return found;
  }

  private void require(String word) {
    if (!accept(word)) {
      throw expected(Spelling.quote(word.toUpperCase(Locale.ROOT)));
    }
  }

  private SetException expected(String what) {
    return new SetException(
        "expected "
            + what
            + (position == tokens.size()
                ? " at the end of the line"
                : ", not " + Spelling.quote(tokens.get(position).text())));
  }
}
