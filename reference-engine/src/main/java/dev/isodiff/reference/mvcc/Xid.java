package dev.isodiff.reference.mvcc;

import org.jspecify.annotations.Nullable;

/**
 * A transaction id, together with its state in the commit log. Row versions point at this object,
 * so a commit or abort reaches them all at once. An ended one never changes, so copies of a
 * database share it.
 */
public final class Xid {
  /** The commit log's states. */
  public enum State {
    IN_PROGRESS,
    /** A released subtransaction. It will commit or abort with its parent. */
    SUB_COMMITTED,
    COMMITTED,
    ABORTED
  }

  /** The {@code xmin} of a speculative insert that was taken back. */
  public static final Xid INVALID = new Xid(0, null, State.ABORTED);

  private final long full;
  private final Xid top;
  private State state;

  /** Its place in the order in which ids ended. */
  long endOrder = Long.MAX_VALUE;

  /** The oldest multixact that the transaction can be a member of. */
  int firstMultiXact = Integer.MAX_VALUE;

  Xid(long full, @Nullable Xid parent, State state) {
    this.full = full;
    this.top = parent == null ? this : parent.top;
    this.state = state;
  }

  /**
   * Whether one id is older than another, as {@code TransactionIdPrecedes}. Ids wrap around, so the
   * 2^31 ids before an id count as its past, and the rest as its future.
   */
  public static boolean precedes(int older, int newer) {
    return older - newer < 0;
  }

  /** The 32 bits that a row version stores. */
  public int value() {
    return (int) full;
  }

  /** With the count of wraps in the upper half, as {@code xid8} shows it. */
  public long full() {
    return full;
  }

  public Xid top() {
    return top;
  }

  public State state() {
    return state;
  }

  public boolean isRunning() {
    return state == State.IN_PROGRESS || state == State.SUB_COMMITTED;
  }

  public boolean isCommitted() {
    return state == State.COMMITTED;
  }

  public boolean isAborted() {
    return state == State.ABORTED;
  }

  /** Whether this is that transaction or one of its subtransactions, and not rolled back. */
  public boolean belongsTo(@Nullable Xid transaction) {
    return top == transaction && state != State.ABORTED;
  }

  void setState(State next) {
    state = next;
  }

  @Override
  public String toString() {
    return Integer.toUnsignedString(value());
  }
}
