package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.Effect;
import java.util.Optional;

/** Something that a pasted file holds, before it is known whose each statement is. */
sealed interface Item {
  int line();

  /**
   * A statement.
   *
   * @param text without its ending
   * @param ending a semicolon, or the {@code \gset} that it ended in
   */
  record Sql(int line, int lastLine, String text, String ending, Lead lead) implements Item {
    Effect effect() {
      return Effect.of(text);
    }

    Sql with(String otherText, Lead otherLead) {
      return new Sql(line, lastLine, otherText, ending, otherLead);
    }
  }

  /**
   * What stands before a statement on its line.
   *
   * @param brackets the dialect of a label, with its brackets, or empty
   * @param sharesLine whether another statement stands between the lead and this one
   */
  record Lead(
      Optional<SessionName> owner, String brackets, Optional<Prompt> prompt, boolean sharesLine) {
    static final Lead NONE = new Lead(Optional.empty(), "", Optional.empty(), false);

    static Lead of(SessionName owner) {
      return new Lead(Optional.of(owner), "", Optional.empty(), false);
    }

    Lead again() {
      return new Lead(owner, brackets, prompt, true);
    }

    boolean isEmpty() {
      return owner.isEmpty() && prompt.isEmpty();
    }
  }

  /**
   * A comment or prose, which may name a session.
   *
   * @param dashed whether it was written after {@code --}, and so may be a directive
   * @param trailing whether it follows SQL on its line
   */
  record Remark(int line, String text, boolean dashed, boolean trailing) implements Item {}

  /** A line that can only mean a change of session. */
  record Switch(int line, SessionName to) implements Item {}

  /** The next statement starts far to the side of the last, as if in another column. */
  record Shift(int line) implements Item {}

  /** The client quits: the named one, or else the current one. */
  record Quit(int line, Lead lead) implements Item {}

  /** What a client printed. */
  record Output(int line) implements Item {}
}
