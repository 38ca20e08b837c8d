package dev.isodiff.family.mariadb;

import dev.isodiff.engine.SettledMoment;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.family.innodb.LockViews;
import dev.isodiff.family.innodb.ServerLock;
import dev.isodiff.lock.LockKind;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What MariaDB tells of a run's locks: the one that each statement waits for. Its status prints
 * that for a row, and a thread's state gives the kind of any other. It does not list held locks.
 */
final class WaitingLocks implements LockViews {

  private static final String STATE =
      "SELECT state FROM information_schema.processlist WHERE id = ";
  private static final Pattern OBJECT = Pattern.compile("Waiting for (.+?)( metadata)? lock");

  private final ServerConnection monitor;

  WaitingLocks(ServerConnection monitor) {
    this.monitor = monitor;
  }

  @Override
  public boolean showsHeldLocks() {
    return false;
  }

  /** MariaDB's status has every transaction that has read a table. */
  @Override
  public boolean isAtRepeatableRead(long connection) {
    return false;
  }

  @Override
  public Listing read(SettledMoment moment, Map<Long, String> sessions, StatusSource status) {
    Map<String, ServerLock> wanted = new HashMap<>();
    sessions.forEach(
        (connection, name) -> {
          if (moment.waits().stream().anyMatch(wait -> wait.session().equals(name))) {
            status
                .report()
                .flatMap(report -> report.wantedBy(connection))
                .map(lock -> status.spelled(name, lock))
                .or(() -> aboveInnodb(connection, moment.of(name)))
                .ifPresent(lock -> wanted.put(name, lock));
          }
        });
    Set<ServerLock> locks = new LinkedHashSet<>();
    Map<ServerLock, List<ServerLock>> waits = new LinkedHashMap<>();
    for (Wait wait : moment.waits()) {
      ServerLock request = wanted.get(wait.session());
      if (request != null) {
        List<ServerLock> behind =
            wait.blockedBy().stream().map(it -> blocker(request, it, wanted, moment)).toList();
        waits.put(request, behind);
        locks.add(request);
        locks.addAll(behind);
      }
    }
    // Which table a metadata lock is waited for is not known, so none is read meanwhile.
    boolean mayRead = wanted.values().stream().noneMatch(it -> it.kind() == LockKind.METADATA);
    return new Listing(List.copyOf(locks), waits, Map.of(), table -> mayRead);
  }

  /** The blocker's own request if that is ahead in the same queue, or else a lock that it holds. */
  private static ServerLock blocker(
      ServerLock request, String holder, Map<String, ServerLock> wanted, SettledMoment moment) {
    ServerLock theirs = wanted.get(holder);
    return theirs != null
            && theirs.isAtSamePlaceAs(request)
            && theirs.data().equals(request.data())
            && moment.of(holder).step() < moment.of(request.session()).step()
            && (request.mode().isEmpty() || request.conflictsWith(theirs))
        ? theirs
        : request.unknownBlocker(holder, true);
  }

  private Optional<ServerLock> aboveInnodb(long connection, SettledMoment.Activity activity) {
    String state = String.join("", monitor.column(STATE + connection));
    if (state.equals("User lock")) {
      List<String> names =
          ProcessList.NAMED_LOCK.matcher(activity.sql()).results().map(it -> it.group(1)).toList();
      String name = names.size() == 1 ? names.get(0).replace("'", "") : "";
      return Optional.of(
          ServerLock.onObject(activity.session(), "USER LEVEL LOCK", "", name, "", false));
    }
    Matcher object = OBJECT.matcher(state);
    return object.matches()
        ? Optional.of(
            ServerLock.onObject(
                activity.session(), object.group(1).toUpperCase(Locale.ROOT), "", "", "", false))
        : Optional.empty();
  }
}
