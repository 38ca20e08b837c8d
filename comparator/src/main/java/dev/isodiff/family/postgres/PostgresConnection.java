package dev.isodiff.family.postgres;

import static java.util.Objects.requireNonNull;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.Limits;
import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.scenario.ErrorKind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A connection to PostgreSQL that sends each request as one simple query, as psql does. */
final class PostgresConnection implements ServerConnection {
  private static final int WAIT_MESSAGES_KEPT = 16;

  private final Wire wire;
  private final long pid;

  /** Whether it is a load's, and waits for each reply without a time limit. */
  private final boolean blocks;

  /** The sessions' names by process id, to say who sent a notification. */
  private final Map<Long, String> names;

  private final List<Notice> notices = new ArrayList<>();

  /** The latest of the request's messages about its waits, oldest first. */
  private final Deque<LockMessages.WaitMessage> waitMessages = new ArrayDeque<>();

  private ReplyBuilder building = new ReplyBuilder();
  private @Nullable Reply reply;

  /** The server's reason for ending the session, until a request has been answered with it. */
  private @Nullable Reply farewell;

  private boolean inFlight;
  private boolean lost;
  private int lockReports;
  private boolean reportedStillWaiting;

  /** While the JDBC driver has the socket, this passes on what it has received. */
  private @Nullable Runnable catchUpWithDriver;

  PostgresConnection(DriverSockets.LoggedIn opened, Map<Long, String> names, boolean blocks)
      throws IOException {
    this.blocks = blocks;
    this.wire = new Wire(opened.socket(), Limits.BYTES);
    this.pid = opened.backendPid();
    this.names = names;
  }

  @Override
  public long id() {
    return pid;
  }

  @Override
  public void send(String sql) {
    if (farewell != null) {
      reply = farewell;
      farewell = null;
      return;
    }
    building = new ReplyBuilder();
    reportedStillWaiting = false;
    waitMessages.clear();
    inFlight = true;
    try {
      wire.send('Q', sql);
    } catch (IOException e) {
      lose(e);
    }
  }

  @Override
  public boolean awaitReply(Duration longest) {
    if (catchUpWithDriver != null) {
      catchUpWithDriver.run();
      return false;
    }
    long deadline = System.nanoTime() + longest.toNanos();
    try {
      for (long left = longest.toNanos(); inFlight; left = deadline - System.nanoTime()) {
        Wire.Message message = wire.next();
        if (message != null) {
          handle(message.type(), message.body());
        } else if (blocks) {
          wire.receiveBlocking();
        } else if (left < -TimeUnit.SECONDS.toNanos(1) || !wire.receive(millisIn(left))) {
          break;
        }
      }
    } catch (IOException e) {
      lose(e);
    }
    return reply != null;
  }

  private static int millisIn(long nanos) {
    return nanos <= 0 ? 0 : (int) Math.max(1, TimeUnit.NANOSECONDS.toMillis(nanos));
  }

  private void handle(char type, ByteBuffer body) throws IOException {
    switch (type) {
      case 'T' -> building.describeRows(body);
      case 'D' -> building.addRow(body);
      case 'C' -> building.complete(Wire.string(body));
      case 'I' -> building.complete("");
      case 'E' -> fail(fields(body));
      case 'N' -> notice(fields(body));
      case 'A' -> notification(body);
      case 'G' -> {
        building.end(new Result.Unsupported("COPY FROM STDIN"));
        wire.send('f', "isodiff has no data to copy");
      }
      case 'H' -> building.end(new Result.Unsupported("COPY TO STDOUT"));
      case 'Z' -> finish(stateOf((char) body.get()));
      default -> {
        // Changed settings and copied data are of no interest.
      }
    }
  }

  private static TransactionState stateOf(char status) {
    return switch (status) {
      case 'T' -> TransactionState.OPEN;
      case 'E' -> TransactionState.FAILED;
      default -> TransactionState.IDLE;
    };
  }

  private static Map<Character, String> fields(ByteBuffer body) {
    Map<Character, String> fields = new HashMap<>();
    for (byte code = body.get(); code != 0; code = body.get()) {
      fields.put((char) code, Wire.string(body));
    }
    return fields;
  }

  private void fail(Map<Character, String> fields) {
    Result.Failure failure =
        failure(fields.getOrDefault('C', "XX000"), fields.getOrDefault('M', ""))
            .withRemarks(
                Optional.ofNullable(fields.get('D')), Optional.ofNullable(fields.get('H')));
    if (failure.kind() == ErrorKind.DEADLOCK) {
      noteWait(failure.detail().orElse(""), fields);
    }
    building.end(failure);
  }

  private void noteWait(String text, Map<Character, String> fields) {
    if (waitMessages.size() == WAIT_MESSAGES_KEPT) {
      waitMessages.removeFirst();
    }
    waitMessages.add(new LockMessages.WaitMessage(text, fields.getOrDefault('W', "")));
  }

  List<LockMessages.WaitMessage> waitMessages() {
    return List.copyOf(waitMessages);
  }

  private static Result.Failure failure(String sqlState, String message) {
    return new Result.Failure(
        PostgresErrors.kindOf(sqlState), sqlState, OptionalInt.empty(), message);
  }

  private void notice(Map<Character, String> fields) {
    String severity = fields.getOrDefault('V', "NOTICE");
    String message = fields.getOrDefault('M', "");
    if (!severity.equals("LOG")) {
      addNotice(severity, message, fields.get('D'), fields.get('H'));
    } else if ("ProcSleep".equals(fields.get('R'))) {
      reportOnWait(message, fields.getOrDefault('W', ""));
    }
  }

  void reportOnWait(String message, String context) {
    lockReports++;
    noteWait(message, Map.of('W', context));
    reportedStillWaiting = message.contains("still waiting for");
  }

  void assumeStillWaiting() {
    reportedStillWaiting = true;
  }

  /** Notes that a {@link PostgresClient}'s driver is about to send a request on this socket. */
  void lendToDriver(Runnable catchUp) {
    reportedStillWaiting = false;
    waitMessages.clear();
    catchUpWithDriver = catchUp;
  }

  void takeBackFromDriver() {
    catchUpWithDriver = null;
  }

  private void notification(ByteBuffer body) {
    long sender = body.getInt();
    String message =
        "\"%s\" with payload \"%s\" from %s"
            .formatted(
                Wire.string(body), Wire.string(body), names.getOrDefault(sender, "PID " + sender));
    addNotice(Notice.NOTIFY, message, null, null);
  }

  private void addNotice(
      String severity, String message, @Nullable String detail, @Nullable String hint) {
    if (!blocks && notices.size() < Limits.ROWS) {
      notices.add(
          new Notice(
              severity,
              message,
              Optional.ofNullable(detail),
              Optional.ofNullable(hint),
              building.ended()));
    }
  }

  private void finish(TransactionState transaction) {
    reply = building.build(transaction);
    inFlight = false;
  }

  private void lose(IOException cause) {
    lost = true;
    wire.close(false);
    building.end(
        cause instanceof Wire.TooLargeException
            ? Limits.TOO_LARGE
            : failure("08006", "the connection was lost"));
    finish(TransactionState.IDLE);
  }

  /**
   * Whether the latest word on this request's locks is that a deadlock check is over and the wait
   * goes on. A waiter that wakes reports that first, so an earlier wait's word never counts.
   */
  boolean reportedStillWaiting() {
    return reportedStillWaiting;
  }

  /** How many reports on lock waits have arrived. */
  int lockReports() {
    return lockReports;
  }

  @Override
  public Reply takeReply() {
    Reply taken = requireNonNull(reply);
    reply = null;
    return taken;
  }

  @Override
  public List<Notice> takeNotices() {
    awaitReply(Duration.ZERO);
    List<Notice> taken = List.copyOf(notices);
    notices.clear();
    return taken;
  }

  @Override
  public Reply execute(String sql) {
    send(sql);
    if (!awaitReply(Limits.STATEMENT_TIME)) {
      lose(new IOException("no answer"));
      reply = null;
      throw new EngineException("the server was lost: it has not answered for a minute");
    }
    notices.clear();
    return takeReply();
  }

  @Override
  public Reply executeInLoad(String sql, int rowsKept) {
    send(sql);
    building.keepOnly(rowsKept);
    awaitReply(Duration.ZERO);
    return takeReply();
  }

  /**
   * Makes a round trip that the session cannot tell. A backend that has been told to end does so
   * first, and its socket closes only after its locks are free.
   */
  void synchronize() {
    building = new ReplyBuilder();
    building.complete("");
    inFlight = true;
    try {
      wire.sync();
    } catch (IOException e) {
      // The server's last message is still there to be read.
    }
    if (!awaitReply(Limits.STATEMENT_TIME)) {
      lose(new IOException("no answer"));
    }
    Reply answer = takeReply();
    farewell = lost ? new Reply(List.of(answer.last()), TransactionState.IDLE) : null;
  }

  /** Whether a request can be sent without disturbing one of the script's. */
  boolean isFree() {
    return !mayBeRunning() && reply == null;
  }

  /** Whether a request may still be running on the server. */
  boolean mayBeRunning() {
    return inFlight || lost || catchUpWithDriver != null;
  }

  @Override
  public boolean isLost() {
    return lost;
  }

  @Override
  public void close() {
    wire.close(!mayBeRunning());
  }
}
