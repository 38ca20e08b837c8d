package dev.isodiff.reference.mvcc;

import org.jspecify.annotations.Nullable;

/** One stored version of a row: its values, which never change, and its header, which does. */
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

  /** The one field that PostgreSQL has for both: cmin, then cmax or a combo id. */
  public int storedCommandId() {
    return storedCommandId;
  }

  /** Whether PostgreSQL would have another number there. */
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

  public boolean isFrozen() {
    return (flags & Infomask.XMIN_FROZEN) == Infomask.XMIN_FROZEN;
  }

  /** Whether no index points at it, so that it is reached through its predecessor. */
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

  /** Makes a speculative insert dead to everybody at once. */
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

  /** Takes the combo id if its own transaction made the version, and else null. */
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

  /** Freezing's way to forget holders, which leaves the address of the next version alone. */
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
    next = tid;
    set(Infomask.HOT_UPDATED, false);
  }

  private void set(int mask, boolean on) {
    flags = on ? flags | mask : flags & ~mask;
  }
}
