package dev.isodiff.scenario.paste;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Knows which lines a client printed. They may quote SQL, and must never be run. */
final class Answers {
  private enum Block {
    NONE,
    /** Ends at a blank line. */
    TABLE,
    LONG
  }

  private final List<Line> lines;

  /** For each verb, the prompted statements whose command tag has not been printed yet. */
  private final Map<String, Integer> awaited = new HashMap<>();

  private Block block = Block.NONE;
  private String lastVerb = "";
  private int lastIndex = -2;
  private boolean prompted;
  private boolean printed;

  Answers(List<Line> lines) {
    this.lines = lines;
  }

  /** Notes a statement that ends on the line of that index. */
  void expect(Item.Sql sql, int index, boolean ended) {
    prompted = sql.lead().prompt().isPresent();
    printed = false;
    lastVerb = ended ? verb(sql.text()) : "";
    lastIndex = index;
    if (prompted) {
      awaited.merge(verb(sql.text()), 1, Integer::sum);
    }
  }

  /** Whether a line without a prompt could be more of the last answer. */
  boolean mayGoOn() {
    return prompted || printed;
  }

  /** Takes the lines that no statement has taken, in order. */
  boolean holds(int index) {
    String line = lines.get(index).plain();
    boolean isInput =
        line.startsWith("```") || (Prompt.at(line).isPresent() && !line.contains("|"));
    if (isInput || isHeading(line) || (line.isEmpty() && block == Block.TABLE)) {
      block = Block.NONE;
      printed = false;
      prompted &= !line.startsWith("```");
      return false;
    }
    if (line.isEmpty()) {
      return false;
    }
    boolean isOutput = isInBlock(index, line) || isAnswer(index, line);
    printed |= isOutput;
    return isOutput;
  }

  private boolean isHeading(String line) {
    if (block == Block.NONE && !mayGoOn()) {
      return false;
    }
    return !line.contains("|")
        && !line.matches(".*\\d{3}.*|\\w{1,3}")
        && (Leads.label(line).filter(it -> it.lead().owner().get().isConventional()).isPresent()
            || Mention.in(line).filter(it -> it.force() == Mention.Force.HEADING).isPresent());
  }

  private boolean isInBlock(int index, String line) {
    if (block != Block.NONE) {
      // A table whose last line was not pasted ends where the next statement starts.
      if (Prose.isSql(line) && line.endsWith(";") && !lines.get(index).text().startsWith(" ")) {
        block = Block.NONE;
        return false;
      }
      block = Clients.ANSWER_END.matcher(line).lookingAt() ? Block.NONE : block;
      return true;
    }
    if (Clients.LONG_ANSWER_START.matcher(line).lookingAt()) {
      block = Block.LONG;
    } else if (Clients.TABLE_START.matcher(line).lookingAt()) {
      block = Block.TABLE;
    } else if (lastIndex >= 0
        && index + 1 < lines.size()
        && Clients.RULE.matcher(lines.get(index + 1).plain()).matches()
        && (prompted || lines.get(index).text().startsWith(" "))
        && !line.endsWith(";")
        && !line.startsWith("--")) {
      block = Block.TABLE;
    }
    return block != Block.NONE;
  }

  private boolean isAnswer(int index, String line) {
    if (Clients.OUTPUT.matcher(line).lookingAt()) {
      return true;
    }
    if (!Clients.TAG.matcher(line).matches()) {
      return false;
    }
    String verb = verb(line);
    if (awaited.getOrDefault(verb, 0) > 0) {
      awaited.merge(verb, -1, Integer::sum);
      return true;
    }
    return index == lastIndex + 1 && verb.equals(lastVerb);
  }

  /** A COMMIT may be answered with ROLLBACK. */
  private static String verb(String sql) {
    String first = sql.split("\\W", 2)[0].toLowerCase(Locale.ROOT);
    return first.matches("rollback|end|abort") ? "commit" : first;
  }
}
