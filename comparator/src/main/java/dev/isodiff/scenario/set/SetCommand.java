package dev.isodiff.scenario.set;

import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.Statement;
import java.util.List;
import java.util.Set;

/**
 * A {@code \set}, read once.
 *
 * @param variables those of the script's that the expression uses
 */
public record SetCommand(String name, SetExpression expression, List<SqlToken> variables) {
  private static final int BEFORE_EXPRESSION = 3;

  /** In psql these change what an error or a statement does. Here they would do nothing. */
  private static final Set<String> PSQL_SETTINGS = Set.of("AUTOCOMMIT", "ON_ERROR_ROLLBACK");

  /**
   * Reads the text of a statement that {@linkplain Statement#setsVariable sets a variable}.
   *
   * @throws SetException if it has a mistake
   */
  public static SetCommand parse(String text) {
    List<SqlToken> tokens = SqlScanner.code(text, Flavor.base().dialect());
    if (tokens.size() <= BEFORE_EXPRESSION || tokens.get(2).kind() != SqlToken.Kind.WORD) {
      throw new SetException("it needs a name and an expression, as in \\set k random(1, 10)");
    }
    String name = tokens.get(2).text();
    if (PSQL_SETTINGS.contains(name)) {
      throw new SetException(name + " is a setting of psql; write what it does as SQL");
    }
    if (isBuiltIn(name)) {
      throw new SetException(":" + name + " is built in; choose another name");
    }
    SetParser parser = new SetParser(tokens.subList(BEFORE_EXPRESSION, tokens.size()));
    return new SetCommand(name, parser.whole(), parser.variables());
  }

  /** Whether it is {@code :client_id}, which expressions know without a {@code \set}. */
  public static boolean isBuiltIn(String variable) {
    return variable.equalsIgnoreCase("client_id");
  }

  /** The command with its value in place of its expression, which is how a trace records it. */
  public String filledIn(SetValue value) {
    return "\\set " + name + " " + value.text();
  }

  /** The value in a text that {@link #filledIn} has made. */
  public static SetValue valueIn(String filledIn) {
    String text = filledIn.substring(filledIn.lastIndexOf(' ') + 1);
    return text.equals(SetValue.Null.VALUE.text()) ? SetValue.Null.VALUE : SetValue.parse(text);
  }
}
