package dev.isodiff.spec;

import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.engine.Workspace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.spec.Spec.Block;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A session as libpq shows it to isolationtester: what the server sent stays unseen until this
 * connection is read, and is then printed in the order of the wire.
 */
final class SpecConnection {

  private final String file;
  private final String id;
  private final @Nullable String name;
  private final Session session;
  private final Transcript transcript;
  private final Deque<Notice> unread = new ArrayDeque<>();
  private final Deque<Notice> notifications = new ArrayDeque<>();
  private @Nullable Block request;
  private @Nullable Reply reply;
  private long noticeCount;
  private boolean inTransaction;

  /** The control connection has no {@code name}, and its notices are dropped. */
  SpecConnection(
      String file, Workspace workspace, String id, @Nullable String name, Transcript transcript) {
    this.file = file;
    this.id = id;
    this.name = name;
    this.session = workspace.connect(id, Level.DEFAULT);
    this.transcript = transcript;
  }

  /** What the workspace calls it. */
  String id() {
    return id;
  }

  String name() {
    return Objects.requireNonNull(name);
  }

  boolean isControl() {
    return name == null;
  }

  /** The line of the request that has not been finished yet. */
  int line() {
    return Objects.requireNonNull(request).line();
  }

  long noticeCount() {
    return noticeCount;
  }

  void send(Block block) {
    request = block;
    session.send(block.sql());
  }

  void cancel() {
    session.cancel();
  }

  @SuppressWarnings("ReferenceEquality") // Two steps on one line can have equal blocks.
  boolean isBusyWith(Block block) {
    return request == block;
  }

  boolean isInFlight() {
    return request != null && reply == null;
  }

  boolean isInTransaction() {
    return inTransaction;
  }

  boolean hasReply() {
    return reply != null || collectReply();
  }

  /** Whether the request in flight has ended just now. */
  boolean collectReply() {
    if (!isInFlight()) {
      return false;
    }
    reply = session.poll().orElse(null);
    if (reply != null && reply.last() instanceof Result.Unsupported unsupported) {
      throw new ScriptException(
          file,
          line(),
          "unsupported on this engine, so the output ends here: " + unsupported.construct());
    }
    return reply != null;
  }

  /** Prints the notices that are read before the step's own line. */
  void printEarlyNotices() {
    printNoticesBefore(0);
  }

  /** Prints all that the ended step gave, and frees the connection. */
  void finishStep() {
    List<Result> results = Objects.requireNonNull(reply).results();
    for (int i = 0; i < results.size(); i++) {
      printNoticesBefore(i);
      transcript.result(results.get(i));
    }
    finish();
    while (!notifications.isEmpty()) {
      transcript.notification(name(), notifications.removeFirst());
    }
  }

  /** Returns the last result of the ended setup or teardown, and frees the connection. */
  Result finishBlock() {
    Result last = Objects.requireNonNull(reply).last();
    finish();
    return last;
  }

  private void finish() {
    printNoticesBefore(Integer.MAX_VALUE);
    inTransaction = Objects.requireNonNull(reply).transaction() != TransactionState.IDLE;
    request = null;
    reply = null;
  }

  private void printNoticesBefore(int result) {
    List<Notice> arrived = session.takeNotices();
    if (name == null || (arrived.isEmpty() && unread.isEmpty())) {
      return;
    }
    for (Notice notice : arrived) {
      (notice.severity().equals(Notice.NOTIFY) ? notifications : unread).add(notice);
    }
    while (!unread.isEmpty() && firstResultAfter(unread.getFirst()) <= result) {
      transcript.notice(name, unread.removeFirst());
      noticeCount++;
    }
  }

  /**
   * Having read one result, libpq reads on through any notices that follow it directly. A query's
   * row description comes between, so only a command's notices overtake the result before them.
   */
  private int firstResultAfter(Notice notice) {
    int statement = notice.statement();
    if (reply == null || statement >= reply.results().size()) {
      return statement;
    }
    Result own = reply.results().get(statement);
    return own instanceof Result.Ok || own instanceof Result.Count ? statement - 1 : statement;
  }
}
