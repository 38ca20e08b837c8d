package dev.isodiff.family.mysql;

import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.namespace.StatementTokens;
import dev.isodiff.engine.scratch.PreparedTransactions;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.engine.scratch.Warnings;
import dev.isodiff.scenario.SqlToken;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A run's XA transactions. A prepared one leaves its connection at once on MySQL 8.0.29 and later,
 * and elsewhere when the connection is closed.
 */
public final class XaTransactions extends PreparedTransactions<MysqlConnection> {
  private static final int DUPLICATE_ID = 1440;

  private final ServerConnection monitor;
  private final boolean usesPerformanceSchema;
  private final Map<String, String> idsByInnodbId = new HashMap<>();

  XaTransactions(ServerConnection monitor, boolean usesPerformanceSchema, Warnings warnings) {
    super(MysqlDialect.INSTANCE, warnings);
    this.monitor = monitor;
    this.usesPerformanceSchema = usesPerformanceSchema;
  }

  /** The XA id of the transaction that InnoDB knows by that number, if the run prepared it. */
  Optional<String> withInnodbId(String number) {
    return Optional.ofNullable(idsByInnodbId.get(number)).filter(ids()::contains);
  }

  /** Those that the run has prepared and not yet ended. */
  public Set<String> pending() {
    return ids().stream().filter(this::exists).collect(Collectors.toSet());
  }

  @Override
  protected List<IdUse> idsIn(StatementTokens words) {
    List<IdUse> uses = new ArrayList<>();
    for (int position = 0; position + 2 < words.size(); position++) {
      if (words.is(position, "xa")
          && words.is(position + 1, "start", "begin", "prepare", "commit", "rollback")) {
        String id =
            words.tokens().stream()
                .skip(position + 2)
                .takeWhile(token -> !token.is("one") && !token.is("join") && !token.is("resume"))
                .map(SqlToken::text)
                .collect(joining());
        uses.add(new IdUse(id, words.is(position + 1, "prepare")));
      }
    }
    return uses;
  }

  @Override
  protected boolean takesIdAtStart() {
    return true;
  }

  /** Tries the id, since XA RECOVER needs a right of its own. */
  @Override
  public boolean exists(String id) {
    if (monitor.execute("XA START " + id).last() instanceof Result.Failure failure) {
      return failure.code().orElse(0) == DUPLICATE_ID;
    }
    monitor.require("XA END " + id + "; " + rollback(id));
    return false;
  }

  @Override
  protected void beforePrepare(String id, MysqlConnection connection) {
    if (usesPerformanceSchema) {
      for (String number : PerformanceSchema.transactionsOf(monitor, connection)) {
        // An earlier prepared transaction may still show the connection's thread.
        idsByInnodbId.putIfAbsent(number, id);
      }
    }
  }

  @Override
  protected void tryRollBack(String id, MysqlConnection preparer) {
    if (monitor.execute(rollback(id)).last() instanceof Result.Failure
        && !preparer.mayBeRunning()) {
      preparer.execute(rollback(id));
    }
  }

  @Override
  protected String rollback(String id) {
    return "XA ROLLBACK " + id;
  }
}
