package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.ScriptException;
import java.util.List;

/** Writes what was read as a scenario in which each statement starts on its line of the file. */
final class ScenarioText {
  private final StringBuilder text = new StringBuilder();
  private int line = 1;
  private boolean inLineComment;

  private ScenarioText() {}

  static String of(List<Item> items) {
    ScenarioText scenario = new ScenarioText();
    for (Item item : items) {
      if (item instanceof Item.Sql sql) {
        Item.Lead lead = sql.lead();
        String label =
            lead.owner().map(SessionName::label).orElse("setup") + lead.brackets() + ": ";
        // The statements of one dialect line pair up with those of the next as a whole.
        boolean sharesLabel = lead.sharesLine() && !lead.brackets().isEmpty();
        scenario.write(sql.line(), (sharesLabel ? "" : label) + sql.text() + sql.ending());
      } else if (item instanceof Item.Remark remark && remark.dashed()) {
        scenario.write(remark.line(), "--" + remark.text());
        scenario.inLineComment = true;
      } else if (item instanceof Item.Remark remark && isWorthShowing(remark.text())) {
        scenario.write(remark.line(), "/* " + inComment(remark.text()) + " */");
      }
    }
    return scenario.text.toString();
  }

  private static boolean isWorthShowing(String note) {
    return note.codePoints().anyMatch(Character::isLetter) && !note.matches("step \\d++");
  }

  private static String inComment(String note) {
    return note.replace("*/", "* /").replace("/*", "/ *");
  }

  private void write(int atLine, String piece) {
    int breaks = Math.max(atLine - line, inLineComment ? 1 : 0);
    text.append(breaks == 0 ? " " : "\n".repeat(breaks)).append(piece);
    line += breaks + ScriptException.linesBefore(piece, piece.length());
    inLineComment = false;
  }
}
