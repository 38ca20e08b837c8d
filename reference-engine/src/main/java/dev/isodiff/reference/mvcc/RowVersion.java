package dev.isodiff.reference.mvcc;

import org.jspecify.annotations.Nullable;

/**
 * One stored version of a row, which PostgreSQL calls a heap tuple. Its values never change. Its
 * header ({@code HeapTupleHeaderData}) says who created it ({@code xmin}, {@code cmin}), who
 * locked, updated or deleted it ({@code xmax}, {@code cmax}), and where its next version is ({@code
 * t_ctid}).
 */
public final class RowVersion implements LinePointer {
  private final @Nullable Object[] values;
  private final short size;
  private final int cmin;
  private Xid xmin;
  private Xmax xmax = Xmax.NONE;
  private int cmax;
  private int storedCommandId;
  private int tid;
  private int next;
  private short offset;
  private int flags = Infomask.XMAX_INVALID;
  private boolean speculative;
  private boolean moved;

  private boolean commandIdDiffers;

  /** Takes the size in bytes, header included. */
  public RowVersion(@Nullable Object[] values, int size, Xid xmin, int cmin) {
    this.values = values;
    this.size = (short) size;
    this.xmin = xmin;
    this.cmin = cmin;
    this.storedCommandId = cmin;
  }

  RowVersion copy() {
    RowVersion copy = withValues(values, size);
    copy.tid = tid;
    copy.next = next;
    copy.offset = offset;
    copy.flags = flags;
    return copy;
  }

  /** The same version for a rewritten heap, where it has no place and no chain yet. */
  public RowVersion withValues(@Nullable Object[] others, int otherSize) {
    RowVersion copy = new RowVersion(others, otherSize, xmin, cmin);
    copy.xmax = xmax;
    copy.cmax = cmax;
    copy.storedCommandId = storedCommandId;
    copy.commandIdDiffers = commandIdDiffers;
    copy.flags = flags & ~(Infomask.KEYS_UPDATED | Infomask.HOT_UPDATED | Infomask.HEAP_ONLY);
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

  /**
   * What PostgreSQL's one field for command ids would hold: first cmin, and after a delete cmax or
   * a combo command id.
   */
  public int storedCommandId() {
    return storedCommandId;
  }

  /**
   * Whether PostgreSQL would store another command id, because DDL has used up some of the
   * transaction's.
   */
  public boolean commandIdDiffers() {
    return commandIdDiffers;
  }

  public void setCommandIdDiffers(boolean differs) {
    commandIdDiffers = differs;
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

  /**
   * Whether an UPDATE deleted it, to insert the row into another partition. No link leads there.
   */
  public boolean hasMovedPartitions() {
    return moved;
  }

  public void markMovedPartitions() {
    moved = true;
  }

  public boolean isFrozen() {
    return (flags & Infomask.XMIN_FROZEN) == Infomask.XMIN_FROZEN;
  }

  /**
   * Whether a HOT (heap-only tuple) update made it. No index entry points at such a version: it is
   * reached through its predecessor.
   */
  public boolean isHeapOnly() {
    return hasAny(Infomask.HEAP_ONLY);
  }

  public boolean isHotUpdated() {
    return hasAny(Infomask.HOT_UPDATED) && xmax.isUpdated() && !xmin.isAborted();
  }

  public boolean isSpeculative() {
    return speculative;
  }

  public void setSpeculative(boolean speculative) {
    this.speculative = speculative;
  }

  /**
   * Takes back an INSERT ... ON CONFLICT, by making its version dead to everybody at once. Models
   * {@code heap_abort_speculative}.
   */
  public void abortSpeculative() {
    xmin = Xid.INVALID;
    flags &= ~Infomask.XMAX_INVALID;
  }

  public void lock(Xmax holders) {
    setXmax(holders);
    if (holders.updater() == null) {
      endChain();
    }
  }

  /**
   * Marks the version deleted. An update then calls {@link #linkTo}.
   *
   * @param comboId null unless the deleting transaction also created the version
   */
  public void delete(Xmax holders, int command, @Nullable Integer comboId) {
    setXmax(holders);
    endChain();
    cmax = command;
    storedCommandId = comboId == null ? command : comboId;
    set(Infomask.COMBO_COMMAND_ID, comboId != null);
  }

  public void linkTo(RowVersion successor, boolean hot) {
    next = successor.tid;
    set(Infomask.HOT_UPDATED, hot);
    successor.setFlags(
        hot ? Infomask.MADE_BY_UPDATE | Infomask.HEAP_ONLY : Infomask.MADE_BY_UPDATE);
  }

  /** Where its bytes start on its page. */
  public int offset() {
    return offset;
  }

  void moveTo(int start) {
    offset = (short) start;
  }

  void placeAt(int address) {
    tid = address;
    next = address;
  }

  /**
   * Replaces {@code xmax} by what freezing has left of it. The address of the next version stays.
   */
  void freezeXmax(Xmax kept) {
    setXmax(kept);
    if (kept.holders().isEmpty()) {
      set(Infomask.HOT_UPDATED, false);
    }
  }

  int flags() {
    return flags;
  }

  boolean hasAny(int mask) {
    return (flags & mask) != 0;
  }

  void setFlags(int mask) {
    flags |= mask;
  }

  private void setXmax(Xmax holders) {
    xmax = holders;
    set(Infomask.XMAX_COMMITTED, false);
    set(Infomask.XMAX_INVALID, holders.holders().isEmpty());
    set(Infomask.KEYS_UPDATED, holders.hasModeAtLeast(RowLockMode.UPDATE));
  }

  private void endChain() {
    moved = false;

    next = tid;
    set(Infomask.HOT_UPDATED, false);
  }

  private void set(int mask, boolean on) {
    flags = on ? flags | mask : flags & ~mask;
  }
}
