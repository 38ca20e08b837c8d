package dev.isodiff.reference.exec;

import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.mvcc.RowVersion;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Some slots of a frame. A node that buffers rows, such as a sort, saves their rows and restores
 * them later.
 */
public final class SlotSet {
  private static final int BYTES_PER_SLOT = 40;

  private final int[] numbers;

  public SlotSet(BitSet numbers) {
    this.numbers = numbers.stream().toArray();
  }

  public static SlotSet of(int slot) {
    BitSet numbers = new BitSet();
    numbers.set(slot);
    return new SlotSet(numbers);
  }

  /** Counts against the statement's memory. */
  public @Nullable Object[] save(ExecutorState execution) {
    execution.budget().hold((long) BYTES_PER_SLOT * (numbers.length + 1));
    return peek(execution);
  }

  /** For a row that is kept only until the next one. */
  public @Nullable Object[] peek(Frame frame) {
    @Nullable Object[] saved = new Object[2 * numbers.length];
    for (int i = 0; i < numbers.length; i++) {
      saved[2 * i] = frame.rows[numbers[i]];
      saved[2 * i + 1] = frame.versions[numbers[i]];
    }
    return saved;
  }

  public void restore(Frame frame, @Nullable Object[] saved) {
    for (int i = 0; i < numbers.length; i++) {
      frame.rows[numbers[i]] = (Object[]) saved[2 * i];
      frame.versions[numbers[i]] = (RowVersion) saved[2 * i + 1];
    }
  }

  /** Makes every column null, as an outer join does. */
  public void clear(Frame frame) {
    for (int number : numbers) {
      frame.rows[number] = null;
      frame.versions[number] = null;
    }
  }
}
