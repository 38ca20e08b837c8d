package dev.isodiff.reference.lock;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Every lock that the sessions have asked for, whether or not they held it already, and every heap
 * that they have opened. It is kept only once it has been started.
 */
public final class AccessLog {

  /**
   * One request.
   *
   * @param inStoredOrder whether it stands for a scan whose order depends on where rows are stored
   */
  public record Entry(int pid, LockTag tag, LockMode mode, boolean inStoredOrder) {}

  private final List<Entry> entries = new ArrayList<>(0);
  private final Map<Integer, Integer> stepStarts = new HashMap<>(0);
  private boolean started;

  public void start() {
    started = true;
  }

  /** Goes on where the log of the database that this one was copied from ended. */
  public void resume(AccessLog original) {
    started = original.started;
    entries.addAll(original.entries);
    stepStarts.putAll(original.stepStarts);
  }

  public void beginStep(int pid) {
    stepStarts.put(pid, entries.size());
  }

  /**
   * The entries of all sessions since that one's step began. Only the log itself can tell where
   * that is: a replay may find a plan cached, and so ask for a lock less often.
   */
  public List<Entry> sinceStepOf(int pid) {
    return entries.subList(stepStarts.getOrDefault(pid, 0), entries.size());
  }

  public List<Entry> entries() {
    return entries;
  }

  void requested(int pid, LockTag tag, LockMode mode) {
    if (started) {
      entries.add(new Entry(pid, tag, mode, false));
    }
  }

  public void read(int pid, int heap, boolean inStoredOrder) {
    if (started) {
      entries.add(new Entry(pid, new LockTag.Relation(heap), LockMode.ACCESS_SHARE, inStoredOrder));
    }
  }

  public void wrote(int pid, int heap) {
    if (started) {
      requested(pid, new LockTag.Relation(heap), LockMode.ROW_EXCLUSIVE);
    }
  }
}
