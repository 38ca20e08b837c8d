package dev.isodiff.scenario;

import java.util.List;
import java.util.function.Consumer;

/** The log in which a dialect's servers write the statements that they get. */
public interface LogFormat {
  /** Something that happened on a connection. */
  sealed interface Event {}

  /**
   * A client sent SQL.
   *
   * @param connection the server's number for it, which it may use again after an {@link Ended}
   * @param sql with any bound parameters filled in
   * @param flaw why it cannot be run as logged, and what to do; empty if it can
   * @param loggedMillis the time in the log, or 0
   * @param ranMillis for how long it had run by then; 0 if it was logged when it arrived
   */
  record Sent(
      int line, String connection, String sql, String flaw, long loggedMillis, long ranMillis)
      implements Event {}

  /** A connection was closed or reset, which rolls back its transaction. */
  record Ended(int line, String connection) implements Event {}

  /** The server logged a statement of a trigger or function, which will run it again. */
  record RunByServer() implements Event {}

  /** Takes a log's lines in order. It throws {@link ScriptException} at one that it cannot use. */
  interface Reader {
    void take(int number, String line);

    void finish();
  }

  /** As in "Read as ...". */
  String name();

  /** How to make a server write it. */
  String howToEnable();

  /** Whether a file that starts with these lines is such a log. */
  boolean recognises(List<String> firstLines);

  /** The set-up is what the user says was there before the log began. */
  Reader reader(
      String file, List<String> firstLines, List<Statement> setup, Consumer<Event> events);

  /** Whether a driver sends this for its own sake. It is never so for a statement that writes. */
  boolean isChatter(Phrase statement);

  /** Statements that give up the locks that outlast a transaction, as closing a connection does. */
  List<String> releaseSessionLocks();
}
