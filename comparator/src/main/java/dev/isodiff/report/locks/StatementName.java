package dev.isodiff.report.locks;

import dev.isodiff.lock.SessionLock;
import dev.isodiff.run.Trace;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names a statement in a sentence, by its first word or two. */
final class StatementName {

  private static final Pattern COMMAND =
      Pattern.compile(
          "(?i)(?:\\s|\\(|--.*|/\\*(?s:.*?)\\*/)*+((?:create|alter|drop|lock|refresh|rename)(?:\\s+(?:unique|materialized))?\\s+(?:tables?|index|view|sequence|type|schema|trigger)\\b|[a-z]+)");

  private StatementName() {}

  /** The statement that asked for the lock, such as {@code UPDATE} or {@code ALTER TABLE}. */
  static String of(Trace.Ran trace, SessionLock lock) {
    return of(lock.sinceStep().isPresent() ? trace.step(lock.sinceStep().getAsInt()).sql() : "");
  }

  static String of(String sql) {
    Matcher start = COMMAND.matcher(sql);
    String command =
        start.lookingAt()
            ? start.group(1).replaceAll("\\s+", " ").toUpperCase(Locale.ROOT)
            : "WITH";
    return command.equals("WITH") ? "statement" : command;
  }
}
