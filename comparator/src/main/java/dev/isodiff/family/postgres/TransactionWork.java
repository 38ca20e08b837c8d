package dev.isodiff.family.postgres;

import static java.util.Objects.requireNonNull;

import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.access.TableAccess;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.engine.scratch.Warnings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Tells which row versions a transaction has made, deleted and locked, from the pages of a table.
 * They are read through {@code pageinspect}, which takes no snapshot and no row lock, and which
 * only a superuser may call.
 */
final class TransactionWork {
  /** Reading more at each step would cost more than the runs that it saves. */
  private static final int MOST_PAGES = 16;

  private static final String STATE =
      """
      SELECT txid_snapshot_xmax(txid_current_snapshot()), current_setting('is_superuser'),
        EXISTS (SELECT FROM pg_proc WHERE proname = 'isodiff_raw_page' AND pronamespace = pg_my_temp_schema())""";

  /** A temporary function, since an extension would show in the script's own catalog. */
  private static final String CREATE =
      "CREATE FUNCTION pg_temp.isodiff_raw_page(text, int) RETURNS bytea"
          + " AS '$libdir/pageinspect', 'get_raw_page' LANGUAGE C STRICT";

  private static final String PAGES =
      """
      SELECT encode(pg_temp.isodiff_raw_page(%1$s::regclass::text, page), 'hex')
      FROM (SELECT (pg_relation_size(%1$s) / current_setting('block_size')::int)::int AS size) AS heap,
        generate_series(0, CASE WHEN size <= %2$d THEN size - 1 END) AS page;
      SELECT EXISTS (SELECT FROM pg_attribute JOIN pg_type AS t ON t.oid = atttypid
          LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
        WHERE attrelid = %1$s AND attnum > 0 AND (typcategory NOT IN ('N', 'S', 'B', 'E')
          OR pg_get_expr(adbin, adrelid) ~ '^(?!nextval).*(\\(|CURRENT|LOCAL)'))""";

  /** The session that has a transaction id, and the name of that id in every run. */
  private record Owner(String session, String name) {}

  /** One holder in an {@code xmax}. */
  private record Holder(int xid, String mode) {}

  private final ServerConnection monitor;
  private final boolean available;

  /** Ids from this one on belong to the run. */
  private final int firstXid;

  private final Map<String, Integer> steps = new HashMap<>();
  private final Map<Integer, Owner> owners = new HashMap<>();

  /** The ids that only the pages have shown. A transaction of one statement has no other trace. */
  private final Set<Integer> guessed = new HashSet<>();

  private final Set<Integer> ended = new HashSet<>();
  private final Map<Integer, List<Holder>> multixacts = new HashMap<>();

  TransactionWork(ServerConnection monitor, Warnings warnings) {
    this.monitor = monitor;
    List<String> state = monitor.query(STATE).get(0);
    firstXid = (int) Long.parseLong(state.get(0));
    available =
        state.get(2).equals("t")
            || (state.get(1).equals("on")
                && !(monitor.execute(CREATE).last() instanceof Result.Failure));
    if (!available) {
      warnings.add(
          "explore cannot see which rows a step changes, so any two writes to one table count as a conflict, and it makes more runs. That takes a superuser, and the pageinspect module on the server.");
    }
  }

  void beginStep(String session) {
    steps.merge(session, 1, Integer::sum);
  }

  /** Takes the ids on which that session holds its own lock. */
  void noteIds(String session, Set<Integer> xids) {
    for (int xid : new TreeSet<>(xids)) {
      if (guessed.remove(xid) || !owners.containsKey(xid)) {
        assign(xid, session);
      }
    }
  }

  private void assign(int xid, String session) {
    long earlier =
        owners.entrySet().stream()
            .filter(it -> it.getValue().session().equals(session) && isOpen(it.getKey()))
            .count();
    owners.put(xid, new Owner(session, session + "_" + steps.get(session) + "_" + earlier));
  }

  private boolean isOpen(int xid) {
    return !ended.contains(xid);
  }

  void endTransaction(String session) {
    owners.forEach(
        (xid, owner) -> {
          if (owner.session().equals(session)) {
            ended.add(xid);
          }
        });
  }

  /**
   * What that session's transaction has done to the table with that oid. No other may be running.
   */
  TableAccess.Write of(String session, String oid) {
    if (!available) {
      return TableAccess.Write.UNKNOWN;
    }
    Reply reply = monitor.execute(PAGES.formatted(oid, MOST_PAGES));
    if (!(reply.last() instanceof Result.Rows)) {
      return TableAccess.Write.UNKNOWN;
    }
    Map<Long, RawTuple> tuples = new TreeMap<>();
    List<List<String>> pages = ServerConnection.textOf(reply.results().get(0));
    for (int number = 0; number < pages.size(); number++) {
      Optional<List<RawTuple>> onPage =
          RawTuple.onPage(number, HexFormat.of().parseHex(pages.get(number).get(0)));
      if (onPage.isEmpty()) {
        return TableAccess.Write.UNKNOWN;
      }
      onPage.get().forEach(tuple -> tuples.put(tuple.address(), tuple));
    }
    boolean mayHoldTimes = ServerConnection.textOf(reply.last()).get(0).get(0).equals("t");
    return pages.isEmpty() || !readMultixacts(tuples.values())
        ? TableAccess.Write.UNKNOWN
        : new TableAccess.Write(describe(session, tuples, mayHoldTimes), null, /* exact= */ true);
  }

  private String describe(String session, Map<Long, RawTuple> tuples, boolean mayHoldTimes) {
    List<String> lines = new ArrayList<>();
    for (RawTuple tuple : tuples.values()) {
      boolean made = mayBeOf(session, tuple.xmin());
      StringBuilder done = new StringBuilder();
      for (Holder holder : holdersOf(tuple)) {
        if (mayBeOf(session, holder.xid())) {
          done.append(' ').append(nameOf(holder.xid())).append(' ').append(holder.mode());
          RawTuple successor = tuples.get(tuple.next());
          if (holder.mode().matches("(nokey)?upd")
              && successor != null
              && tuple.next() != tuple.address()) {
            done.append(" to ").append(nameOf(successor, mayHoldTimes));
          }
        }
      }
      if (made || !done.isEmpty()) {
        lines.add(nameOf(tuple, mayHoldTimes) + done);
      }
    }
    Collections.sort(lines);
    return String.join("\n", lines);
  }

  /**
   * An id of the run that nobody is known to have counts as this session's: too much does no harm.
   */
  private boolean mayBeOf(String session, int xid) {
    if (xid - firstXid < 0 || Integer.compareUnsigned(xid, 3) < 0) {
      return false;
    }
    if (!owners.containsKey(xid)) {
      guessed.add(xid);
      assign(xid, session);
    }
    return isOpen(xid)
        && (guessed.contains(xid) || requireNonNull(owners.get(xid)).session().equals(session));
  }

  private String nameOf(int xid) {
    Owner owner = owners.get(xid);
    return owner == null ? "" : owner.name();
  }

  /**
   * An address differs from run to run, so a version is named by its values. Only where those may
   * hold a time are they spelt in digits, which is how the search knows a generated value.
   */
  private String nameOf(RawTuple tuple, boolean mayHoldTimes) {
    StringBuilder name =
        new StringBuilder(nameOf(tuple.xmin())).append('p').append(tuple.page()).append('=');
    tuple
        .data()
        .chars()
        .forEach(
            digit -> name.append((char) (mayHoldTimes ? digit : 'g' + Character.digit(digit, 16))));
    return name.toString();
  }

  private List<Holder> holdersOf(RawTuple tuple) {
    return tuple.hasMultixact()
        ? requireNonNull(multixacts.get(tuple.xmax()))
        : List.of(new Holder(tuple.xmax(), tuple.mode()));
  }

  /** False if the server no longer knows one of them. */
  private boolean readMultixacts(Collection<RawTuple> tuples) {
    for (RawTuple tuple : tuples) {
      if (tuple.hasMultixact() && !multixacts.containsKey(tuple.xmax())) {
        String sql = "SELECT xid, mode FROM pg_get_multixact_members('%s')";
        if (!(monitor.execute(sql.formatted(Integer.toUnsignedString(tuple.xmax()))).last()
            instanceof Result.Rows members)) {
          return false;
        }
        multixacts.put(
            tuple.xmax(),
            ServerConnection.textOf(members).stream()
                .map(row -> new Holder(Integer.parseUnsignedInt(row.get(0)), row.get(1)))
                .toList());
      }
    }
    return true;
  }
}
