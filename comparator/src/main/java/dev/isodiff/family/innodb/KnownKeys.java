package dev.isodiff.family.innodb;

import dev.isodiff.lock.IndexLine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The records of one index, in order, as far as queries and locks have shown them. */
final class KnownKeys {

  /** Who made an uncommitted change. */
  record Writer(String session, int step) {}

  /** One record. Its identity lasts for as long as it stays in the index. */
  static final class Entry {
    final List<String> values;
    IndexLine.State state = IndexLine.State.PRESENT;

    /** Whether no record stands between it and the entry before it, or the start of the index. */
    boolean followsPrevious = true;

    /** Set while its insertion or deletion is uncommitted, if it is known whose that is. */
    @Nullable Writer writer;

    /** The step by which its deletion had been committed, or 0. */
    int deletedAt;

    /** Whether the reading before lacked it. */
    boolean isNew = true;

    Entry(List<String> values) {
      this.values = values;
    }
  }

  final IndexShape shape;

  /** The place after the last record. */
  final Entry end = new Entry(List.of());

  /**
   * The step of a commit that may have deleted keys before they were read, or 0. While an older
   * read view keeps them in the index, where a gap starts is not known.
   */
  int unseenDeletion;

  private List<Entry> entries = new ArrayList<>();

  /** Whether every record that a query can see is among the entries. */
  private boolean complete;

  KnownKeys(IndexShape shape) {
    this.shape = shape;
    end.state = IndexLine.State.END;
    end.followsPrevious = false;
    end.isNew = false;
  }

  /** Without the {@link #end}. */
  List<Entry> entries() {
    return entries;
  }

  /** Call it once a reading is done, so that the next can tell which records are new. */
  void age() {
    entries.forEach(entry -> entry.isNew = false);
  }

  /** Removes the records that the session had inserted, as its rollback has done. */
  void rollBack(String session) {
    entries.removeIf(
        it ->
            it.state == IndexLine.State.INSERTED
                && it.writer != null
                && it.writer.session().equals(session));
  }

  boolean isComplete() {
    return complete;
  }

  /**
   * Takes all keys, as two queries saw them. What only one of them saw is an uncommitted change.
   *
   * @param newest read uncommitted
   * @param writerOf who has just changed that key
   * @param oldestView the step of the oldest open read view, which keeps later deletions unpurged
   */
  void update(
      List<List<String>> newest,
      List<List<String>> committed,
      Function<List<String>, Optional<Writer>> writerOf,
      int step,
      int oldestView) {
    Map<List<String>, Entry> known = byValues();
    Set<List<String>> inNewest = new HashSet<>(newest);
    Set<List<String>> inCommitted = new HashSet<>(committed);
    List<List<String>> unpurged = new ArrayList<>();
    for (Entry old : entries) {
      if (!inNewest.contains(old.values) && !inCommitted.contains(old.values)) {
        // An insertion that is rolled back leaves nothing behind.
        old.deletedAt = old.deletedAt == 0 ? step : old.deletedAt;
        if (old.state != IndexLine.State.INSERTED && oldestView < old.deletedAt) {
          unpurged.add(old.values);
        }
      }
    }
    entries = new ArrayList<>();
    for (List<String> values : merged(merged(committed, newest), unpurged)) {
      Entry entry = known.getOrDefault(values, new Entry(values));
      boolean isThere = inNewest.contains(values);
      boolean isCommitted = inCommitted.contains(values);
      IndexLine.State state =
          isThere
              ? (isCommitted ? IndexLine.State.PRESENT : IndexLine.State.INSERTED)
              : IndexLine.State.DELETED;
      if (isThere == isCommitted) {
        entry.writer = null;
      } else if (state != entry.state) {
        entry.writer = writerOf.apply(values).orElse(null);
      }
      entry.state = state;
      entry.deletedAt = isThere || isCommitted ? 0 : entry.deletedAt;
      entry.followsPrevious = true;
      entries.add(entry);
    }
    complete = true;
    end.followsPrevious = true;
  }

  /**
   * Takes stretches of an index that is too large to read whole.
   *
   * @param windows each a run of neighbouring keys. An empty key at either end of one stands for
   *     that end of the index.
   */
  void update(List<List<List<String>>> windows) {
    Map<List<String>, Entry> known = byValues();
    List<List<String>> all = List.of();
    Set<List<String>> following = new HashSet<>();
    for (List<List<String>> window : windows) {
      following.addAll(window.subList(Math.min(1, window.size()), window.size()));
      all = merged(all, window.stream().filter(key -> !key.isEmpty()).toList());
    }
    entries = new ArrayList<>();
    for (List<String> values : all) {
      Entry entry = known.getOrDefault(values, new Entry(values));
      entry.state = IndexLine.State.PRESENT;
      entry.writer = null;
      entry.followsPrevious = following.contains(values);
      entries.add(entry);
    }
    complete = false;
    end.followsPrevious = following.contains(end.values);
  }

  private Map<List<String>, Entry> byValues() {
    return entries.stream().collect(Collectors.toMap(it -> it.values, it -> it, (one, two) -> one));
  }

  /** Keeps the order of each list, which is the server's, and compares only where they differ. */
  private List<List<String>> merged(List<List<String>> left, List<List<String>> right) {
    Set<List<String>> inLeft = new HashSet<>(left);
    Set<List<String>> inRight = new HashSet<>(right);
    Set<List<String>> all = new LinkedHashSet<>();
    int at = 0;
    for (List<String> key : left) {
      while (at < right.size()
          && !inLeft.contains(right.get(at))
          && (inRight.contains(key) || shape.compare(right.get(at), key) < 0)) {
        all.add(right.get(at++));
      }
      all.add(key);
      at += at < right.size() && right.get(at).equals(key) ? 1 : 0;
    }
    all.addAll(right);
    return List.copyOf(all);
  }

  /** The entries that a key from a lock may mean, since it can lack fields. Oldest first. */
  List<Entry> matching(List<String> key) {
    int length = Math.min(key.size(), shape.isReadable() ? shape.readable().size() : key.size());
    return entries.stream()
        .filter(it -> it.values.size() >= length)
        .filter(it -> it.values.subList(0, length).equals(key.subList(0, length)))
        .sorted(Comparator.comparing(it -> it.state == IndexLine.State.INSERTED))
        .toList();
  }

  /** Adds a record that a lock is on, and that no query returned where it should have. */
  Entry add(List<String> key) {
    int at = 0;
    while (at < entries.size() && shape.compare(entries.get(at).values, key) <= 0) {
      at++;
    }
    Entry entry = new Entry(key);
    entry.followsPrevious = (at < entries.size() ? entries.get(at) : end).followsPrevious;
    entry.state = entry.followsPrevious ? IndexLine.State.DELETED : IndexLine.State.PRESENT;
    entry.deletedAt = -1;
    entries.add(at, entry);
    return entry;
  }

  /** The entry before that one; empty if it is the first. */
  Optional<Entry> before(Entry entry) {
    int at = entry == end ? entries.size() : entries.indexOf(entry);
    return at > 0 ? Optional.of(entries.get(at - 1)) : Optional.empty();
  }

  /** The record that ends the gap in which that key lies, if that is known. */
  Optional<Entry> firstAfter(List<String> key) {
    Entry next =
        entries.stream().filter(it -> shape.compare(it.values, key) >= 0).findFirst().orElse(end);
    return Optional.of(next)
        .filter(it -> it.followsPrevious && (it == end || shape.compare(it.values, key) > 0));
  }

  /** Whether a key, or the start of one, may lie in the gap before that entry or at its record. */
  boolean reaches(Entry entry, List<String> key) {
    return (entry == end || shape.compare(key, entry.values) <= 0)
        && (!entry.followsPrevious
            || before(entry).map(it -> shape.compare(it.values, key) <= 0).orElse(true));
  }

  /** A key as a sentence names it: with its row, if a neighbour has the same values. */
  String nameOf(Entry entry) {
    String shown = shape.shown(entry.values);
    String row = shape.row(entry.values);
    boolean isAlone =
        shape.clustered()
            || entries.stream().filter(it -> shape.shown(it.values).equals(shown)).count() < 2;
    return isAlone || row.isEmpty() ? shown : shown + " (" + row + ")";
  }
}
