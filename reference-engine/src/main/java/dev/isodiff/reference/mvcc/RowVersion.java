package dev.isodiff.reference.mvcc;

import org.jspecify.annotations.Nullable;

/** One stored version of a row: its values, which never change, and its header, which does. */
public final class RowVersion implements Line {
  private final @Nullable Object[] values;
  private final short size;
  private final int cmin;
  private Xid xmin;
  private Xmax xmax = Xmax.NONE;
  private int cmax;
  private int storedCommandId;
  private int tid;
  private int next;
  private boolean frozen;
  private boolean heapOnly;
  private boolean hotUpdated;
  private boolean speculative;

  /** Takes the size in bytes, header included. */
  public RowVersion(@Nullable Object[] values, int size, Xid xmin, int cmin) {
    this.values = values;
    this.size = (short) size;
    this.xmin = xmin;
    this.cmin = cmin;
    this.storedCommandId = cmin;
  }

  RowVersion copy() {
    RowVersion copy = new RowVersion(values, size, xmin, cmin);
    copy.xmax = xmax;
    copy.cmax = cmax;
    copy.storedCommandId = storedCommandId;
    copy.tid = tid;
    copy.next = next;
    copy.frozen = frozen;
    copy.heapOnly = heapOnly;
    copy.hotUpdated = hotUpdated;
    return copy;
  }

  /** Shared, so never to be modified. Columns added to the table since are absent. */
  public @Nullable Object[] values() {
    return values;
  }

  public int size() {
    return size;
  }

  int alignedSize() {
    return (size + 7) & ~7;
  }

  public Xid xmin() {
    return xmin;
  }

  public Xmax xmax() {
    return xmax;
  }

  public int cmin() {
    return cmin;
  }

  public int cmax() {
    return cmax;
  }

  /** The one field that PostgreSQL has for both: cmin, then cmax or a combo id. */
  public int storedCommandId() {
    return storedCommandId;
  }

  public int tid() {
    return tid;
  }

  /** The address of the next version, or this one's own. */
  public int next() {
    return next;
  }

  public boolean hasSuccessor() {
    return next != tid;
  }

  public boolean isFrozen() {
    return frozen;
  }

  /** Whether no index points at it, so that it is reached through its predecessor. */
  public boolean isHeapOnly() {
    return heapOnly;
  }

  public boolean isHotUpdated() {
    return hotUpdated && xmax.isWritten() && !xmin.isAborted();
  }

  public boolean isSpeculative() {
    return speculative;
  }

  public void setSpeculative(boolean speculative) {
    this.speculative = speculative;
  }

  /** Makes a speculative insert dead to everybody at once. */
  public void retract() {
    xmin = Xid.INVALID;
  }

  public void lock(Xmax holders) {
    xmax = holders;
    if (holders.writer() == null) {
      next = tid;
      hotUpdated = false;
    }
  }

  public void delete(Xmax holders, int command, int storedCommand) {
    xmax = holders;
    cmax = command;
    storedCommandId = storedCommand;
    next = tid;
    hotUpdated = false;
  }

  public void linkTo(RowVersion successor, boolean hot) {
    next = successor.tid;
    hotUpdated = hot;
    successor.heapOnly = hot;
  }

  void placeAt(int address) {
    tid = address;
    next = address;
  }

  void freeze(int horizon) {
    frozen |= xmin.isCommitted() && Xid.precedes(xmin.value(), horizon);
    boolean old = xmax.holders().stream().allMatch(h -> Xid.precedes(h.xid().value(), horizon));
    if (old && !xmax.isWritten()) {
      xmax = Xmax.NONE;
      hotUpdated = false;
    }
  }
}
