package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.Expression.Call;
import dev.isodiff.reference.sql.tree.SortKey;
import java.util.List;

/** Ordinary calls of functions and aggregates. */
final class CallParser {
  private CallParser() {}

  /** Whether a call comes next, in a place where a name could stand as well. */
  static boolean atCall(Tokens in) {
    if (SpecialFormParser.atSpecialForm(in) || in.atAny(Keywords.FUNCTION_NAME)) {
      return true;
    }
    int ahead = 1;
    while (in.peek(ahead).is(".") && in.peek(ahead + 1).isLabel()) {
      ahead += 2;
    }
    return in.peek(ahead).is("(") && (ahead > 1 ? in.peek().isName() : in.peek().isFunctionName());
  }

  /** A call in FROM or in an index, where no FILTER may follow. */
  static Expression bareCall(Tokens in) {
    return SpecialFormParser.atSpecialForm(in)
        ? SpecialFormParser.specialForm(in)
        : call(in, NameParser.function(in));
  }

  /** Reads the parentheses after a function's name. */
  static Call call(Tokens in, String name) {
    in.expect("(");
    if (SpecialFormParser.isNoFunction(name)) {
      throw new Unsupported("a function named " + name);
    }
    if (in.acceptPhrase("*", ")")) {
      return new Call(name, List.of(), true, false, List.of(), null);
    }
    if (in.accept(")")) {
      return Call.of(name, List.of());
    }
    boolean distinct = !in.accept("all") && in.accept("distinct");
    List<Expression> arguments = in.list(CallParser::argument);
    List<SortKey> orderBy = SortParser.orderBy(in);
    in.expect(")");
    return new Call(name, arguments, false, distinct, orderBy, null);
  }

  static Expression argument(Tokens in) {
    in.refuse("VARIADIC", "variadic");
    if (in.peek().isFunctionName() && (in.peek(1).is("=>") || in.peek(1).is(":="))) {
      throw new Unsupported("named arguments");
    }
    return ExpressionParser.expression(in);
  }

  static Expression withFilter(Tokens in, Call call) {
    in.refuse("WITHIN GROUP", "within");
    Expression filter = null;
    if (in.acceptPhrase("filter", "(", "where")) {
      filter = ExpressionParser.expression(in);
      in.expect(")");
    }
    Call filtered =
        new Call(
            call.name(), call.arguments(), call.star(), call.distinct(), call.orderBy(), filter);
    return in.accept("over")
        ? new Expression.WindowCall(filtered, WindowParser.over(in))
        : filtered;
  }
}
