package dev.isodiff.engine.footprint;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Tells what kinds of statement a request holds. */
public final class Commands {
  private Commands() {}

  /** The first word of each statement, in lower case. */
  public static List<String> in(String sql, Dialect dialect) {
    List<String> commands = new ArrayList<>();
    boolean atStart = true;
    for (SqlToken token : SqlScanner.code(sql, dialect)) {
      if (token.is(";")) {
        atStart = true;
      } else if (atStart) {
        commands.add(token.text().toLowerCase(Locale.ROOT));
        atStart = false;
      }
    }
    return commands;
  }

  /** The words of a request in lower case, without its comments and with its strings emptied. */
  static String words(String sql, Dialect dialect) {
    List<String> words = new ArrayList<>();
    for (SqlToken token : SqlScanner.code(sql, dialect)) {
      boolean quoted =
          token.kind() == SqlToken.Kind.STRING || token.kind() == SqlToken.Kind.QUOTED_NAME;
      words.add(quoted ? "''" : token.text().toLowerCase(Locale.ROOT));
    }
    return String.join(" ", words);
  }

  /** Finds any of those patterns where a word starts. */
  static Pattern anyWord(String... alternatives) {
    return Pattern.compile("\\b(?:" + String.join("|", alternatives) + ")");
  }
}
