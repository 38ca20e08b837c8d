package dev.isodiff.family.mysql;

import static java.util.Objects.requireNonNull;

import com.mysql.cj.NativeSession;
import com.mysql.cj.exceptions.CJException;
import com.mysql.cj.jdbc.JdbcConnection;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.Limits;
import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A connection to MySQL. The driver blocks, so a session's requests go through a thread. */
public final class MysqlConnection implements ServerConnection {
  private static final Set<String> COUNTED =
      Set.of("insert", "update", "delete", "replace", "with", "load");

  private static final int ALL_ROWS = Integer.MAX_VALUE;

  private record Answer(Reply reply, List<Notice> notices) {}

  private final JdbcConnection jdbc;
  private final NativeSession session;
  private final long id;
  private final ExecutorService worker = Executors.newSingleThreadExecutor(MysqlConnection::daemon);
  private @Nullable CompletableFuture<Answer> pending;
  private List<Notice> notices = List.of();
  private String lastSent = "";
  private long sentAt;
  private volatile boolean lost;
  private volatile boolean blockedInLoad;

  MysqlConnection(JdbcConnection jdbc) {
    this.jdbc = jdbc;
    this.session = (NativeSession) jdbc.getSession();
    this.id = session.getThreadId();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "isodiff-mysql-session");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public void send(String sql) {
    noteSent(sql);
    pending = CompletableFuture.supplyAsync(() -> answer(sql, ALL_ROWS), worker);
  }

  void noteSent(String sql) {
    lastSent = sql;
    sentAt = System.nanoTime();
  }

  /** The latest request of the session. */
  public String lastSent() {
    return lastSent;
  }

  /** When that request went out, on the clock of {@link System#nanoTime}. */
  public long sentAt() {
    return sentAt;
  }

  public boolean inTransaction() {
    return !lost && session.getServerSession().inTransactionOnServer();
  }

  /** Whether a request may still be running on the server. */
  boolean mayBeRunning() {
    return pending != null || blockedInLoad || lost;
  }

  @Override
  public boolean awaitReply(Duration longest) {
    CompletableFuture<Answer> answer = requireNonNull(pending);
    if (!longest.isZero()) {
      try {
        answer.get(longest.toNanos(), TimeUnit.NANOSECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } catch (TimeoutException | ExecutionException e) {
        return answer.isDone();
      }
    }
    return answer.isDone();
  }

  @Override
  public Reply takeReply() {
    Answer answer = requireNonNull(pending).join();
    pending = null;
    notices = answer.notices();
    return answer.reply();
  }

  @Override
  public List<Notice> takeNotices() {
    List<Notice> taken = notices;
    notices = List.of();
    return taken;
  }

  @Override
  public Reply execute(String sql) {
    return answer(sql, ALL_ROWS).reply();
  }

  @Override
  public Reply executeInLoad(String sql, int rowsKept) {
    blockedInLoad = true;
    try {
      return answer(sql, rowsKept).reply();
    } finally {
      blockedInLoad = false;
    }
  }

  private Answer answer(String sql, int rowsKept) {
    List<Result> results = new ArrayList<>();
    List<Notice> warnings = List.of();
    if (lost) {
      return new Answer(new Reply(List.of(MysqlErrors.GONE_AWAY), TransactionState.IDLE), warnings);
    }
    try {
      run(sql, rowsKept, results);
      if (!lost && !blockedInLoad && session.getProtocol().hadWarnings()) {
        warnings = warnings(results.size() - 1);
      }
    } catch (SQLException e) {
      results.add(MysqlErrors.failureOf(e));
      learnStateAfterError();
    }
    TransactionState state = inTransaction() ? TransactionState.OPEN : TransactionState.IDLE;
    boolean autocommit = lost || session.getServerSession().isAutocommit();
    return new Answer(new Reply(results, state, autocommit), warnings);
  }

  /** The first word of each statement. A lone one that starts with a word need not be read on. */
  private static List<String> commandsIn(String sql) {
    SqlToken first = SqlScanner.tokenAt(sql, 0, MysqlDialect.INSTANCE);
    return first.kind() == SqlToken.Kind.WORD && sql.indexOf(';') < 0
        ? List.of(first.text().toLowerCase(Locale.ROOT))
        : Phrase.of(sql, MysqlDialect.INSTANCE).statements().stream()
            .map(it -> it.word(0))
            .toList();
  }

  private void run(String sql, int rowsKept, List<Result> results) throws SQLException {
    if (sql.isBlank()) {
      results.add(new Result.Ok());
      return;
    }
    List<String> commands = commandsIn(sql);
    try (Statement statement = jdbc.createStatement()) {
      statement.setEscapeProcessing(false);
      // Row by row, so that a result past the limit is never held whole.
      statement.setFetchSize(Integer.MIN_VALUE);
      boolean hasRows = statement.execute(sql);
      while (hasRows || statement.getLargeUpdateCount() >= 0) {
        if (hasRows) {
          results.add(RowReader.read(statement.getResultSet(), rowsKept));
        } else if (results.size() < commands.size()
            && COUNTED.contains(commands.get(results.size()))) {
          results.add(new Result.Count(statement.getLargeUpdateCount()));
        } else {
          results.add(new Result.Ok());
        }
        if (results.get(results.size() - 1) instanceof Result.Unsupported) {
          abort();
          return;
        }
        hasRows = statement.getMoreResults();
      }
    } catch (SQLException e) {
      if (!results.contains(Limits.TOO_LARGE)) {
        throw e;
      }
    }
  }

  /** An error carries no status flags. SHOW WARNINGS brings them, and changes nothing. */
  void learnStateAfterError() {
    try {
      warnings(0);
    } catch (SQLException e) {
      abort();
    }
  }

  private List<Notice> warnings(int statement) throws SQLException {
    List<Notice> warnings = new ArrayList<>();
    try (Statement show = jdbc.createStatement();
        ResultSet rows = show.executeQuery("SHOW WARNINGS")) {
      while (rows.next()) {
        String severity = rows.getString("Level").equals("Note") ? "NOTICE" : "WARNING";
        String message = rows.getString("Message");
        warnings.add(new Notice(severity, message, Optional.empty(), Optional.empty(), statement));
      }
    }
    return warnings;
  }

  /** Frees the session's locks and forgets its variables, temporary tables and settings. */
  void resetSession() {
    try {
      session.resetSessionState();
      session.setSessionVariables();
    } catch (CJException e) {
      abort();
      throw new EngineException("the server was lost: " + e.getMessage(), e);
    }
  }

  /** Counts the connection as lost if the server says nothing for that long. */
  void limitSilence(Duration longest) {
    session.setSocketTimeout((int) longest.toMillis());
  }

  private void abort() {
    lost = true;
    session.forceClose();
  }

  @Override
  public boolean isLost() {
    return lost;
  }

  @Override
  public void close() {
    worker.shutdown();
    try {
      if (mayBeRunning()) {
        abort();
      } else {
        jdbc.close();
      }
    } catch (SQLException e) {
      abort();
    }
  }
}
