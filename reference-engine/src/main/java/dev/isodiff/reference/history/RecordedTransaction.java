package dev.isodiff.reference.history;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** A transaction, as the history remembers it after its end. */
public final class RecordedTransaction {
  private final String session;
  private final int number;
  private final NavigableSet<Integer> steps = new TreeSet<>();
  final List<PredicateRead> reads = new ArrayList<>();
  final List<PredicateRead.Recheck> rechecks = new ArrayList<>();
  boolean touchedData;

  /** Takes its number within the session. */
  public RecordedTransaction(String session, int number, int firstStep) {
    this.session = session;
    this.number = number;
    steps.add(firstStep);
  }

  public String session() {
    return session;
  }

  public int number() {
    return number;
  }

  public NavigableSet<Integer> steps() {
    return Collections.unmodifiableNavigableSet(steps);
  }

  public void enter(int step) {
    steps.add(step);
  }

  /** The step that it is on, or ended with. */
  public int step() {
    return steps.last();
  }
}
