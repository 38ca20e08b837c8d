package dev.isodiff.textbook;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.Operation.AccessKind;
import dev.isodiff.textbook.Operation.Commit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Operations in order, in which every transaction ends. */
public final class Schedule {
  /** What an item holds before anyone writes it. */
  public static final String INITIAL_VALUE = "initial";

  private final List<Operation> operations;
  private final Map<Integer, Integer> timestamps = new LinkedHashMap<>();
  private final Map<Integer, Operation> ends = new HashMap<>();
  private final Map<String, Set<DataItem>> rowsByTable = new LinkedHashMap<>();
  private final Map<DataItem, AccessKind> firstWrites = new HashMap<>();

  /** A transaction that neither commits nor aborts commits after the end, the oldest first. */
  public Schedule(List<Operation> written) {
    written.forEach(this::index);
    List<Operation> all = new ArrayList<>(written);
    for (int transaction : timestamps.keySet()) {
      if (!ends.containsKey(transaction)) {
        Commit commit = new Commit(all.size() + 1, transaction, true);
        ends.put(transaction, commit);
        all.add(commit);
      }
    }
    operations = List.copyOf(all);
  }

  private void index(Operation operation) {
    if (ends.containsKey(operation.transaction())) {
      throw new IllegalArgumentException(operation + " follows its transaction's end");
    }
    timestamps.putIfAbsent(operation.transaction(), operation.step());
    if (operation instanceof Access access) {
      DataItem item = access.item();
      Set<DataItem> rows =
          rowsByTable.computeIfAbsent(item.table(), table -> new LinkedHashSet<>());
      if (item.isRow()) {
        rows.add(item);
      }
      if (access.writes()) {
        firstWrites.putIfAbsent(item, access.action());
      }
    } else {
      ends.put(operation.transaction(), operation);
    }
  }

  /** Every operation, the implied commits included. */
  public List<Operation> operations() {
    return operations;
  }

  /** The transactions, oldest first. */
  public List<Integer> transactions() {
    return List.copyOf(timestamps.keySet());
  }

  /** The step of the transaction's first operation. The smaller, the older. */
  public int timestamp(int transaction) {
    return requireNonNull(timestamps.get(transaction));
  }

  /** The transaction's commit or abort. */
  public Operation end(int transaction) {
    return requireNonNull(ends.get(transaction));
  }

  public boolean commits(int transaction) {
    return end(transaction) instanceof Commit;
  }

  /** The transactions that commit, oldest first. */
  public List<Integer> committed() {
    return timestamps.keySet().stream().filter(this::commits).toList();
  }

  /** The reads and writes of the transactions that commit, on which serializability is judged. */
  public List<Access> committedAccesses() {
    Set<Integer> committed = new HashSet<>(committed());
    return operations.stream()
        .filter(operation -> committed.contains(operation.transaction()))
        .filter(Access.class::isInstance)
        .map(Access.class::cast)
        .toList();
  }

  /** The tables and plain items, in the order of their first mention. */
  public List<DataItem> tables() {
    return rowsByTable.keySet().stream().map(table -> new DataItem(table, "")).toList();
  }

  /** The smallest items that this one is made of: a table's rows, or else the item itself. */
  public List<DataItem> parts(DataItem item) {
    Set<DataItem> rows = rowsByTable.getOrDefault(item.table(), Set.of());
    return item.isRow() || rows.isEmpty() ? List.of(item) : List.copyOf(rows);
  }

  /** Everything exists before the first step, except a row whose first write is an insert. */
  boolean existsAtStart(DataItem item) {
    return firstWrites.get(item) != AccessKind.INSERT;
  }

  /**
   * The value that a write leaves, which names it: {@code T2}, or {@code T2#2} where the
   * transaction writes the item a second time.
   */
  public String valueOf(Access write) {
    long earlier =
        operations.stream()
            .filter(other -> other.transaction() == write.transaction())
            .takeWhile(other -> !other.equals(write))
            .filter(
                other -> other instanceof Access a && a.writes() && a.item().overlaps(write.item()))
            .count();
    return "T" + write.transaction() + (earlier == 0 ? "" : "#" + (earlier + 1));
  }

  /** The notation, without the implied commits. */
  @Override
  public String toString() {
    return operations.stream()
        .filter(operation -> !(operation instanceof Commit commit && commit.implied()))
        .map(Operation::toString)
        .collect(joining(" "));
  }
}
