package dev.isodiff.textbook.protocol;

import dev.isodiff.textbook.Item;
import dev.isodiff.textbook.Operation.Access;
import java.util.List;
import java.util.Optional;

/** What a protocol remembers between two steps. */
public sealed interface State {
  /** The lock table, and the waits-for graph. */
  record Locks(List<Lock> held, List<Request> waiting) implements State {}

  /** Each item's timestamps. */
  record Timestamps(List<Stamp> items) implements State {}

  /** A lock that is waited for, and the holders in its way. */
  record Request(Lock lock, List<Integer> blockers) {}

  /** The read and the write of an item by the youngest transactions to make one. */
  record Stamp(Item item, Optional<Access> read, Optional<Access> write) {}
}
