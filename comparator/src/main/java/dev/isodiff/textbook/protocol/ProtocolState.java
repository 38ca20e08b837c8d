package dev.isodiff.textbook.protocol;

import dev.isodiff.textbook.DataItem;
import dev.isodiff.textbook.Operation.Access;
import java.util.List;
import java.util.Optional;

/** What a protocol remembers between two steps. */
public sealed interface ProtocolState {
  /** The lock table, and the waits-for graph. */
  record Locks(List<ItemLock> held, List<Request> waiting) implements ProtocolState {}

  /** Each item's timestamps. */
  record ItemTimestamps(List<Stamp> items) implements ProtocolState {}

  /** A lock that is waited for, and the holders in its way. */
  record Request(ItemLock lock, List<Integer> blockers) {}

  /** The read and the write of an item by the youngest transactions to make one. */
  record Stamp(DataItem item, Optional<Access> read, Optional<Access> write) {}
}
