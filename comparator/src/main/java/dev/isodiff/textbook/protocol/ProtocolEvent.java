package dev.isodiff.textbook.protocol;

import dev.isodiff.textbook.Operation;
import dev.isodiff.textbook.VersionStore.ItemVersion;
import java.util.List;
import java.util.Optional;

/** Something that a protocol did. */
public sealed interface ProtocolEvent {
  /** The operation that brought it about. */
  Operation operation();

  /**
   * The operation got a lock.
   *
   * @param brief whether the lock is given back as soon as the operation has run
   */
  record Locked(Operation operation, ItemLock lock, boolean brief) implements ProtocolEvent {}

  /**
   * The operation ran.
   *
   * @param seen what it read, if it is a read
   */
  record Executed(Operation operation, List<ItemVersion> seen) implements ProtocolEvent {}

  /**
   * The operation began to wait, or now waits for others than before.
   *
   * @param lock what it waits for; empty for a commit that waits for the writers that it read from
   */
  record Waits(Operation operation, List<Integer> blockers, Optional<ItemLock> lock)
      implements ProtocolEvent {}

  /** The operation's transaction is still waiting, so the operation must too. */
  record Queued(Operation operation) implements ProtocolEvent {}

  /** The operation will never run, because its transaction was aborted. */
  record Dropped(Operation operation) implements ProtocolEvent {}

  /** The protocol aborted the victim, which need not be the operation's own transaction. */
  record Aborted(Operation operation, int victim, AbortCause cause) implements ProtocolEvent {}
}
