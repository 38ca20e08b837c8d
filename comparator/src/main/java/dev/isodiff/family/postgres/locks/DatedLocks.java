package dev.isodiff.family.postgres.locks;

import static java.util.Objects.requireNonNull;

import dev.isodiff.engine.SettledMoment;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One reading of {@code pg_locks}, with the step at which each lock was asked for. */
final class DatedLocks {
  static final DatedLocks NONE = new DatedLocks(List.of(), Map.of());

  /** What stays the same when a lock is granted. An advisory lock can outlive transactions. */
  private record Identity(
      String session, LockObject object, String mode, String transaction, boolean prepared) {
    static Identity of(LockRow row) {
      String transaction = row.is(LockObject.Type.ADVISORY) ? "" : row.transaction();
      return new Identity(row.session(), row.object(), row.mode(), transaction, row.prepared());
    }
  }

  private final List<LockRow> rows;
  private final Map<Identity, Integer> steps;

  private DatedLocks(List<LockRow> rows, Map<Identity, Integer> steps) {
    this.rows = rows;
    this.steps = steps;
  }

  /** The next reading. A lock that is new belongs to the step that its session is on. */
  DatedLocks next(List<LockRow> now, SettledMoment moment) {
    Map<Identity, Integer> dated = new HashMap<>();
    for (LockRow row : now) {
      Identity identity = Identity.of(row);
      Integer known = steps.get(identity);
      if (known == null && row.prepared()) {
        known = beforePreparing(row);
      }
      dated.put(identity, known == null ? moment.of(row.session()).step() : known);
    }
    return new DatedLocks(now, dated);
  }

  private @Nullable Integer beforePreparing(LockRow prepared) {
    return on(prepared.object(), prepared.session())
        .filter(row -> !row.prepared() && row.mode().equals(prepared.mode()))
        .findFirst()
        .map(this::stepOf)
        .orElse(null);
  }

  Stream<LockRow> all() {
    return rows.stream();
  }

  Stream<LockRow> of(String session) {
    return all().filter(row -> row.session().equals(session));
  }

  Stream<LockRow> on(LockObject object, String session) {
    return of(session).filter(row -> row.object().equals(object));
  }

  int stepOf(LockRow row) {
    return requireNonNull(steps.get(Identity.of(row)));
  }

  /** The session's lock that stops such a request: a granted one if it has any, and the oldest. */
  Optional<LockRow> inTheWay(String session, LockObject object, String wantedMode) {
    return on(object, session)
        .filter(row -> row.conflictsWith(wantedMode))
        .min(
            Comparator.comparing((LockRow row) -> !row.granted())
                .thenComparing(this::stepOf)
                .thenComparing(LockRow::mode));
  }

  /** Whether a reader of that table would get its lock at once. */
  boolean letsRead(long table) {
    LockObject relation = LockObject.relation(table);
    return all()
        .noneMatch(row -> row.object().equals(relation) && row.conflictsWith(LockRow.ACCESS_SHARE));
  }
}
