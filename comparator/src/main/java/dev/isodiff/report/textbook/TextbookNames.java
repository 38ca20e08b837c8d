package dev.isodiff.report.textbook;

import static java.util.stream.Collectors.joining;

import dev.isodiff.report.Text;
import dev.isodiff.report.graph.Digraph;
import dev.isodiff.textbook.Operation;
import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.Operation.Commit;
import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.protocol.Phenomenon;
import dev.isodiff.textbook.protocol.Protocol;
import java.util.List;

/** How transactions, operations, phenomena and protocols are named in the output. */
final class TextbookNames {
  private TextbookNames() {}

  static String transaction(int number) {
    return "T" + number;
  }

  /** {@code T1, T2 and T3}. */
  static String transactions(List<Integer> numbers) {
    return Text.list(numbers.stream().map(TextbookNames::transaction).toList());
  }

  /** The transactions as a graph's nodes, each in its colour. */
  static List<Digraph.Node> nodes(List<Integer> numbers, Schedule schedule) {
    return numbers.stream()
        .map(
            number ->
                new Digraph.Node(transaction(number), schedule.transactions().indexOf(number)))
        .toList();
  }

  /** {@code T2, T1}. */
  static String order(List<Integer> numbers) {
    return numbers.stream().map(TextbookNames::transaction).collect(joining(", "));
  }

  /** {@code T1 → T2 → T1}. */
  static String cycle(List<Integer> numbers) {
    return numbers.stream().map(number -> transaction(number) + " → ").collect(joining())
        + transaction(numbers.get(0));
  }

  /** {@code W2(x) at position 3}. */
  static String at(Operation operation) {
    return operation + " at position " + operation.step();
  }

  /** What the operation does, in a word or two. */
  static String verb(Operation operation) {
    if (!(operation instanceof Access access)) {
      return operation instanceof Commit ? "commits" : "rolls back";
    }
    return switch (access.action()) {
      case READ -> "reads";
      case WRITE -> "writes";
      case INSERT -> "inserts";
    };
  }

  /** What a read saw, given each row as {@code x=T1}. */
  static String reads(List<String> rows) {
    return rows.isEmpty()
        ? "reads no row"
        : "reads " + rows.stream().sorted().collect(joining(", "));
  }

  static String name(Phenomenon phenomenon) {
    return switch (phenomenon) {
      case DIRTY_READ -> "dirty read";
      case NON_REPEATABLE_READ -> "non-repeatable read";
      case PHANTOM_READ -> "phantom read";
    };
  }

  static String name(Protocol protocol) {
    return switch (protocol) {
      case TWO_PHASE_LOCKING -> "Strict 2PL";
      case WAIT_DIE -> "Wait-die";
      case WOUND_WAIT -> "Wound-wait";
      case TIMESTAMP -> "Timestamp ordering";
      case HIERARCHICAL -> "Hierarchical locking";
      case READ_UNCOMMITTED -> "Locks at read uncommitted";
      case READ_COMMITTED -> "Locks at read committed";
      case REPEATABLE_READ -> "Locks at repeatable read";
      case SERIALIZABLE -> "Locks at serializable";
    };
  }

  static String rule(Protocol protocol) {
    return switch (protocol) {
      case TWO_PHASE_LOCKING ->
          "Strict two-phase locking: a shared lock (S) to read and an exclusive lock (X) to write,"
              + " held to the end. The transaction that closes a cycle in the waits-for graph aborts.";
      case WAIT_DIE ->
          "Strict two-phase locking in which an older requester waits and a younger one aborts.";
      case WOUND_WAIT ->
          "Strict two-phase locking in which an older requester aborts the holder and a younger one"
              + " waits.";
      case TIMESTAMP ->
          "No locks. Each item remembers its youngest reader and writer. A read older than that"
              + " writer aborts, as does a write older than either. Whoever read an aborted write"
              + " aborts too, so a commit waits for the writers that it read from.";
      case HIERARCHICAL ->
          "Strict two-phase locking in which a row's lock first needs an intention lock on its"
              + " table: RS to read, RX to write. A scan takes S on the table, and S with RX is SRX.";
      case READ_UNCOMMITTED -> "Write locks are held to the end. Reads take no locks.";
      case READ_COMMITTED ->
          "Write locks are held to the end. A read holds its lock only while it runs.";
      case REPEATABLE_READ ->
          "Write locks are held to the end, and so are read locks, on the rows that the read finds.";
      case SERIALIZABLE ->
          "Write locks are held to the end, and so are read locks, on the whole table.";
    };
  }
}
