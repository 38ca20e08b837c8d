package dev.isodiff.scenario.spec;

import dev.isodiff.scenario.spec.Permutation.Entry;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** Every order of the steps that keeps each session's own, earlier sessions first. */
final class Interleavings implements Iterator<Permutation> {
  private final List<List<Entry>> entriesBySession = new ArrayList<>();

  /** Whose turn it is at each place. It goes through its permutations in dictionary order. */
  private final int[] turns;

  private boolean exhausted;

  Interleavings(List<Spec.Session> sessions) {
    for (Spec.Session session : sessions) {
      entriesBySession.add(
          session.steps().stream().map(step -> new Entry(step, List.of())).toList());
    }
    turns =
        sessions.stream()
            .flatMap(session -> session.steps().stream())
            .mapToInt(Spec.NamedStep::session)
            .toArray();
  }

  @Override
  public boolean hasNext() {
    return !exhausted;
  }

  @Override
  public Permutation next() {
    if (exhausted) {
      throw new NoSuchElementException();
    }
    int[] taken = new int[entriesBySession.size()];
    List<Entry> entries = new ArrayList<>(turns.length);
    for (int session : turns) {
      entries.add(entriesBySession.get(session).get(taken[session]++));
    }
    advance();
    return new Permutation(entries);
  }

  private void advance() {
    int pivot = turns.length - 2;
    while (pivot >= 0 && turns[pivot] >= turns[pivot + 1]) {
      pivot--;
    }
    if (pivot < 0) {
      exhausted = true;
      return;
    }
    int successor = turns.length - 1;
    while (turns[successor] <= turns[pivot]) {
      successor--;
    }
    swap(pivot, successor);
    for (int low = pivot + 1, high = turns.length - 1; low < high; low++, high--) {
      swap(low, high);
    }
  }

  private void swap(int first, int second) {
    int held = turns[first];
    turns[first] = turns[second];
    turns[second] = held;
  }
}
