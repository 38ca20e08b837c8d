package dev.isodiff.reference.exec.node;

import dev.isodiff.reference.task.WorkMeter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sorts with the two unstable algorithms of PostgreSQL's {@code tuplesort.c}, quicksort and top-N
 * heapsort, so that rows which tie come out in the same order. That decides which of them a LIMIT
 * keeps, and which FOR UPDATE locks first.
 */
final class TupleSort<T> {
  private final List<T> items;
  private final Comparator<T> order;

  TupleSort(List<T> items, Comparator<T> order) {
    this.items = items;
    this.order = order;
  }

  /** At least the first {@code wanted} items, in order. */
  List<T> first(long wanted) {
    if (wanted > 0 && wanted < (items.size() + 1) / 2) {
      return heapSelect((int) wanted);
    }
    quicksort(0, items.size());
    return items;
  }

  /** Keeps the best so far in a heap at the front, with the worst of them on top. */
  private List<T> heapSelect(int wanted) {
    for (int next = 1; next < wanted; next++) {
      for (int at = next; at > 0 && compare(at, (at - 1) / 2) > 0; at = (at - 1) / 2) {
        swap(at, (at - 1) / 2);
      }
    }
    for (int next = wanted; next < items.size(); next++) {
      if (compare(next, 0) < 0) {
        swap(next, 0);
        siftDown(wanted);
      }
    }
    for (int size = wanted - 1; size > 0; size--) {
      swap(0, size);
      siftDown(size);
    }
    return items.subList(0, wanted);
  }

  private void siftDown(int size) {
    for (int at = 0, child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && compare(child, child + 1) < 0) {
        child++;
      }
      if (compare(at, child) >= 0) {
        return;
      }
      swap(at, child);
    }
  }

  /** Bentley and McIlroy's quicksort, with a check for input that is in order already. */
  private void quicksort(int start, int end) {
    if (end - start < 7) {
      insertionSort(start, end);
      return;
    }
    if (IntStream.range(start + 1, end).allMatch(i -> compare(i - 1, i) <= 0)) {
      return;
    }
    swap(start, pivot(start, end));
    int equalLow = start + 1;
    int low = equalLow;
    int equalHigh = end - 1;
    int high = equalHigh;
    while (true) {
      for (; low <= high && compare(low, start) <= 0; low++) {
        if (compare(low, start) == 0) {
          swap(equalLow++, low);
        }
      }
      for (; low <= high && compare(high, start) >= 0; high--) {
        if (compare(high, start) == 0) {
          swap(high, equalHigh--);
        }
      }
      if (low > high) {
        break;
      }
      swap(low++, high--);
    }
    int smaller = low - equalLow;
    int larger = equalHigh - high;
    swapEnds(start, low, Math.min(equalLow - start, smaller));
    swapEnds(low, end, Math.min(larger, end - equalHigh - 1));
    quicksort(start, start + smaller);
    quicksort(end - larger, end);
  }

  private void insertionSort(int start, int end) {
    for (int next = start + 1; next < end; next++) {
      for (int at = next; at > start && compare(at - 1, at) > 0; at--) {
        swap(at - 1, at);
      }
    }
  }

  private int pivot(int start, int end) {
    int count = end - start;
    int middle = start + count / 2;
    int last = end - 1;
    if (count <= 40) {
      return count == 7 ? middle : median(start, middle, last);
    }
    int gap = count / 8;
    return median(
        median(start, start + gap, start + 2 * gap),
        median(middle - gap, middle, middle + gap),
        median(last - 2 * gap, last - gap, last));
  }

  private int median(int a, int b, int c) {
    if (compare(a, b) < 0) {
      return compare(b, c) < 0 ? b : compare(a, c) < 0 ? c : a;
    }
    return compare(b, c) > 0 ? b : compare(a, c) < 0 ? a : c;
  }

  private void swapEnds(int start, int end, int count) {
    for (int i = 0; i < count; i++) {
      swap(start + i, end - count + i);
    }
  }

  private int compare(int first, int second) {
    WorkMeter.charge(1);
    return order.compare(items.get(first), items.get(second));
  }

  private void swap(int first, int second) {
    Collections.swap(items, first, second);
  }
}
