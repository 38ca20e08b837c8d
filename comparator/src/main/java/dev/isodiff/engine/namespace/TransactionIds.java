package dev.isodiff.engine.namespace;

import static java.util.stream.Collectors.joining;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlToken;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Finds the ids of two-phase transactions, which all clients of a server share. */
public final class TransactionIds {
  /**
   * One statement's use of an id.
   *
   * @param id as SQL
   */
  public record Use(String id, boolean prepares) {}

  private TransactionIds() {}

  /** The uses in a request. An id that a variable is still to fill in is left out. */
  public static List<Use> in(String sql, Dialect dialect) {
    List<Use> uses = new ArrayList<>();
    if (!sql.toLowerCase(Locale.ROOT).contains(dialect == Dialect.MYSQL ? "xa" : "prepare")) {
      return uses;
    }
    for (Words words : Words.split(sql, dialect)) {
      if (words.tokens().stream().anyMatch(token -> token.kind() == SqlToken.Kind.VARIABLE)) {
        continue;
      }
      if (dialect == Dialect.MYSQL) {
        addXa(words, uses);
      } else if (words.is(1, "transaction", "prepared")
          && words.is(0, "prepare", "commit", "rollback")
          && words.isString(2)) {
        uses.add(new Use(words.at(2).text(), words.is(0, "prepare")));
      }
    }
    return uses;
  }

  private static void addXa(Words words, List<Use> uses) {
    for (int position = 0; position + 2 < words.size(); position++) {
      if (words.is(position, "xa")
          && words.is(position + 1, "start", "begin", "prepare", "commit", "rollback")) {
        String id =
            words.tokens().stream()
                .skip(position + 2)
                .takeWhile(token -> !token.is("one") && !token.is("join") && !token.is("resume"))
                .map(SqlToken::text)
                .collect(joining());
        uses.add(new Use(id, words.is(position + 1, "prepare")));
      }
    }
  }
}
