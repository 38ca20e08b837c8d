package dev.isodiff.reference.sql;

import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.SelectItem;
import java.util.List;
import java.util.Set;

/** Select lists and RETURNING. */
final class SelectItemParser {
  private static final Set<String> FOLLOWERS =
      Keywords.words(
          """
          , ) ; create except fetch for from grant group having intersect into limit offset on
          order returning union where window with
          """);

  private SelectItemParser() {}

  static List<SelectItem> targets(Tokens in) {
    return in.list(SelectItemParser::target);
  }

  static List<SelectItem> optionalTargets(Tokens in) {
    return endsTarget(in.peek()) ? List.of() : targets(in);
  }

  static List<SelectItem> returning(Tokens in) {
    if (!in.accept("returning")) {
      return List.of();
    }
    in.refuse("RETURNING WITH", "with");
    return targets(in);
  }

  /** Whether the next word can only be a label, because the target ends after it. */
  static boolean atFinalLabel(Tokens in) {
    return atBareLabel(in) && endsTarget(in.peek(1));
  }

  private static boolean atBareLabel(Tokens in) {
    return in.peek().isLabel() && !in.atAny(Keywords.NEEDS_AS);
  }

  private static boolean endsTarget(Token token) {
    return token.kind() == Token.Kind.END || FOLLOWERS.contains(token.key());
  }

  private static SelectItem target(Tokens in) {
    if (in.accept("*")) {
      return new SelectItem(new Expression.Star(null), null);
    }
    Expression expression = ExpressionParser.labelledExpression(in);
    return new SelectItem(
        expression, in.accept("as") || atBareLabel(in) ? NameParser.label(in) : null);
  }
}
