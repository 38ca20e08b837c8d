package dev.isodiff.reference.driver;

import dev.isodiff.reference.session.Client;
import dev.isodiff.reference.session.Instance;
import dev.isodiff.reference.session.SqlSession;
import dev.isodiff.reference.settings.Settings;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.task.WouldSuspend;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the thread for each request. A statement can wait only on a thread of its own, but most
 * never wait, and the switch to that thread costs more than they do.
 *
 * <p>So a request is first tried on the caller's thread. If it turns out to wait, the half-changed
 * database is thrown away and rebuilt: from a checkpoint, by replaying a journal of the calls
 * since. That gives the same state, because the engine is deterministic. The request then runs
 * again on its own thread. Where a rebuild would be dear, the request runs there at once.
 */
final class OptimisticRunner {
  private static final long SMALL_DATABASE_BYTES = 100_000;
  private static final long LITTLE_WORK = 5000;
  private static final int CHECKPOINT_INTERVAL = 48;
  private static final int LONGEST_JOURNAL = 200;

  /** Time for a request to arrive, so that clock values differ from one to the next. */
  private static final long MICROSECONDS_PER_REQUEST = 20;

  /** Not a lambda: under the quick compiler, making one for each request shows in a profile. */
  private record InlineRequest(int pid, String sql) implements Consumer<Instance> {
    @Override
    public void accept(Instance instance) {
      runOnCallersThread(instance, pid, sql, new OutputBuffer());
    }
  }

  private final List<Consumer<Instance>> journal = new ArrayList<>();
  private Instance current;

  /** Null once the journal has grown too long. */
  private @Nullable Instance checkpoint;

  private long workBeforeCheckpoint;
  private boolean observed;

  /** Starts from a copy of a quiescent instance. */
  OptimisticRunner(Instance start) {
    checkpoint = start;
    current = start.copy();
  }

  Instance current() {
    return current;
  }

  /**
   * Runs every later request on its own thread, so that an observer of the instance is told each
   * thing once.
   */
  Instance stopReplaying() {
    observed = true;
    return current;
  }

  void apply(Consumer<Instance> event) {
    event.accept(current);
    record(event);
  }

  int connect(Settings settings) {
    record(instance -> instance.connect(settings));
    return current.connect(settings);
  }

  void send(int pid, String sql, OutputBuffer output) {
    boolean small = !observed && current.memoryBytes() < SMALL_DATABASE_BYTES;
    if (small
        && (checkpoint == null || journal.size() >= CHECKPOINT_INTERVAL)
        && current.isQuiescent()) {
      checkpoint = current.copy();
      workBeforeCheckpoint = current.work();
      journal.clear();
    }
    output.startRequest();
    if (checkpoint != null
        && small
        && current.scheduler().isIdle()
        && current.work() - workBeforeCheckpoint < LITTLE_WORK) {
      try {
        runOnCallersThread(current, pid, sql, output);
        record(new InlineRequest(pid, sql));
        return;
      } catch (WouldSuspend e) {
        output.discardRequest();
        rebuild(checkpoint);
      }
    }
    runOnOwnThread(current, pid, sql, output);
    record(instance -> runOnOwnThread(instance, pid, sql, new OutputBuffer()));
  }

  private void rebuild(Instance start) {
    current = start.copy();
    workBeforeCheckpoint = 0;
    journal.forEach(event -> event.accept(current));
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

  private static void runOnCallersThread(Instance instance, int pid, String sql, Client client) {
    instance.scheduler().advance(MICROSECONDS_PER_REQUEST);
    instance.session(pid).runRequest(sql, client);
  }

  private static void runOnOwnThread(Instance instance, int pid, String sql, Client client) {
    instance.scheduler().advance(MICROSECONDS_PER_REQUEST);
    SqlSession session = instance.session(pid);
    session.locker().task().start(() -> session.runRequest(sql, client));
  }
}
