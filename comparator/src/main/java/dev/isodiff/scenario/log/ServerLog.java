package dev.isodiff.scenario.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.LogFormat;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Statement;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** A log that is yet to be read. It can be read once. */
public final class ServerLog {
  /** How much of a file is looked at to tell whether it is a log. */
  public static final int HEAD_BYTES = 1 << 16;

  private static final int HEAD_LINES = 200;
  private static final int HEAD_LINE_LENGTH = 1000;

  private final String file;
  private final Dialect dialect;
  private final List<String> head;
  private final InputStream input;

  private ServerLog(String file, Dialect dialect, List<String> head, InputStream input) {
    this.file = file;
    this.dialect = dialect;
    this.head = head;
    this.input = input;
  }

  /** The log that starts with those bytes and goes on in the stream, if it is one. */
  public static Optional<ServerLog> of(String file, byte[] start, InputStream rest) {
    List<String> head =
        new String(start, 0, Math.min(start.length, HEAD_BYTES), UTF_8)
            .replace("\uFEFF", "")
            .lines()
            .limit(HEAD_LINES)
            .map(line -> line.substring(0, Math.min(line.length(), HEAD_LINE_LENGTH)))
            .toList();
    InputStream whole = new SequenceInputStream(new ByteArrayInputStream(start), rest);
    return Flavor.dialects().stream()
        .filter(dialect -> dialect.logFormat().recognises(head))
        .findFirst()
        .map(dialect -> new ServerLog(file, dialect, head, whole));
  }

  public static Optional<ServerLog> of(String file, String text) {
    return of(file, text.getBytes(UTF_8), InputStream.nullInputStream());
  }

  public String formatName() {
    return dialect.logFormat().name();
  }

  public Dialect dialect() {
    return dialect;
  }

  /**
   * The statements in the log's order, with a session for each connection.
   *
   * @param connections the server's numbers of those to keep; none means all
   * @param setup to run first
   */
  public Scenario replay(String name, Set<String> connections, List<Statement> setup) {
    Replay replay = new Replay(file);
    String summary = read(connections, setup, replay::add);
    return replay.scenario(new Draft(name, file, dialect, summary, setup));
  }

  /** The distinct transactions, in the order in which each first ended. */
  public List<Transactions.Kind> transactions(Set<String> connections) {
    Transactions transactions = new Transactions(file, dialect);
    read(connections, List.of(), transactions::add);
    return transactions.kinds();
  }

  /** A session for each of those numbers of {@link #transactions}, one after another. */
  public Scenario pick(
      String name, Set<String> connections, List<Integer> numbers, List<Statement> setup) {
    Transactions transactions = new Transactions(file, dialect);
    String summary = read(connections, setup, transactions::add);
    return transactions.scenario(numbers, new Draft(name, file, dialect, summary, setup));
  }

  private String read(
      Set<String> wanted, List<Statement> setup, Consumer<LoggedStatement> statements) {
    LogFormat format = dialect.logFormat();
    Connections connections = new Connections(file, dialect, wanted, statements);
    LogLines.feed(file, input, format.reader(file, head, setup, connections::take));
    if (connections.kept() == 0) {
      throw new ScriptException(
          file,
          wanted.isEmpty()
              ? "the log holds no statement but drivers' chatter; record one with "
                  + format.howToEnable()
              : "the log holds no statement of those connections");
    }
    String summary =
        "Read as %s. Statements: %d. Left out as drivers' chatter: %d."
            .formatted(format.name(), connections.kept(), connections.dropped());
    return connections.runByServer() == 0
        ? summary
        : "%s Left out as run by triggers or functions, which the set-up must create: %d."
            .formatted(summary, connections.runByServer());
  }
}
