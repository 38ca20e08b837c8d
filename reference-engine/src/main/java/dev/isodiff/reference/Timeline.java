package dev.isodiff.reference;

import dev.isodiff.reference.session.Client;
import dev.isodiff.reference.session.Instance;
import dev.isodiff.reference.session.Session;
import dev.isodiff.reference.settings.Settings;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.task.WouldSuspend;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Spares a statement that does not wait the cost of a thread switch. A request is first tried on
 * the caller's thread. If it turns out to wait, the state is rebuilt from a checkpoint and a
 * journal of what has happened since, which works because the engine is deterministic, and the
 * request runs again on a thread that can be suspended. Where rebuilding would be dear, it runs
 * there at once.
 */
final class Timeline {
  private static final long SMALL_DATABASE_BYTES = 100_000;
  private static final long LITTLE_WORK = 5000;
  private static final int CHECKPOINT_INTERVAL = 48;
  private static final int LONGEST_JOURNAL = 200;

  /** Time for a request to arrive, so that clock values differ from one to the next. */
  private static final long MICROSECONDS_PER_REQUEST = 20;

  /** Not a lambda: under the quick compiler, making one for each request shows in a profile. */
  private record ServedHere(int pid, String sql) implements Consumer<Instance> {
    @Override
    public void accept(Instance instance) {
      serveHere(instance, pid, sql, new Inbox());
    }
  }

  private final List<Consumer<Instance>> journal = new ArrayList<>();
  private Instance present;

  /** Null once the journal has grown too long. */
  private @Nullable Instance checkpoint;

  private long workBeforeCheckpoint;
  private boolean pinned;

  /** Takes an instance at rest, which it leaves unchanged. */
  Timeline(Instance start) {
    checkpoint = start;
    present = start.copy();
  }

  Instance present() {
    return present;
  }

  /** Gives up trying and rebuilding, so that an observer of the instance hears each thing once. */
  Instance pin() {
    pinned = true;
    return present;
  }

  void apply(Consumer<Instance> event) {
    event.accept(present);
    record(event);
  }

  int connect(Settings settings) {
    record(instance -> instance.connect(settings));
    return present.connect(settings);
  }

  void send(int pid, String sql, Inbox inbox) {
    boolean small = !pinned && present.footprint() < SMALL_DATABASE_BYTES;
    if (small
        && (checkpoint == null || journal.size() >= CHECKPOINT_INTERVAL)
        && present.isAtRest()) {
      checkpoint = present.copy();
      workBeforeCheckpoint = present.work();
      journal.clear();
    }
    inbox.expect();
    if (checkpoint != null
        && small
        && present.scheduler().isIdle()
        && present.work() - workBeforeCheckpoint < LITTLE_WORK) {
      try {
        serveHere(present, pid, sql, inbox);
        record(new ServedHere(pid, sql));
        return;
      } catch (WouldSuspend e) {
        inbox.retract();
        rebuild(checkpoint);
      }
    }
    serveOnOwnThread(present, pid, sql, inbox);
    record(instance -> serveOnOwnThread(instance, pid, sql, new Inbox()));
  }

  private void rebuild(Instance start) {
    present = start.copy();
    workBeforeCheckpoint = 0;
    journal.forEach(event -> event.accept(present));
    // An interrupt may have stopped a request that had once succeeded.
    WorkMeter.stopIfInterrupted();
  }

  private void record(Consumer<Instance> event) {
    if (journal.size() >= LONGEST_JOURNAL) {
      checkpoint = null;
      journal.clear();
    }
    if (checkpoint != null) {
      journal.add(event);
    }
  }

  private static void serveHere(Instance instance, int pid, String sql, Client client) {
    instance.scheduler().advance(MICROSECONDS_PER_REQUEST);
    instance.session(pid).serve(sql, client);
  }

  private static void serveOnOwnThread(Instance instance, int pid, String sql, Client client) {
    instance.scheduler().advance(MICROSECONDS_PER_REQUEST);
    Session session = instance.session(pid);
    session.locker().task().start(() -> session.serve(sql, client));
  }
}
