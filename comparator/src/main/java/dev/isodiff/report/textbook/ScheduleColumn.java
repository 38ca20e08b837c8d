package dev.isodiff.report.textbook;

import dev.isodiff.report.textbook.EventNote.Kind;
import dev.isodiff.textbook.Operation;
import dev.isodiff.textbook.Schedule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * One column of the side-by-side table: what a protocol or an engine did at each step.
 *
 * @param aborted the transactions that it aborted, in words
 * @param serializable whether what it let commit is serializable
 */
public record ScheduleColumn(
    String heading, List<Cell> cells, String aborted, Answer serializable) {

  /** What happened while one operation was the latest asked for. */
  public record Cell(List<EventNote> notes, List<Bar> bars) {}

  /**
   * A piece of the line that runs from where a wait began to where it ended.
   *
   * @param slot which of the lines side by side this is, from 0
   * @param colour the waiting transaction's place among the transactions
   */
  public record Bar(int slot, int colour, boolean starts, boolean ends) {}

  /** How many lines of waits it needs room for. */
  public int slots() {
    return cells.stream().flatMap(cell -> cell.bars.stream()).mapToInt(Bar::slot).max().orElse(-1)
        + 1;
  }

  /** Collects notes by step, counted from 1, so that protocols and engines read alike. */
  static final class Builder {
    private final Schedule schedule;
    private final boolean engine;
    private final List<Cell> cells;

    private final SortedSet<Integer> aborted = new TreeSet<>();

    Builder(Schedule schedule, boolean engine) {
      this.schedule = schedule;
      this.engine = engine;
      cells =
          Stream.generate(() -> new Cell(new ArrayList<>(), new ArrayList<>()))
              .limit(schedule.operations().size())
              .toList();
    }

    /** An operation that is not the step's own is named. */
    void say(int step, Operation operation, String text, Kind kind) {
      boolean own = operation.step() == step;
      add(
          step,
          operation,
          own ? text : operation + " " + text,
          own || kind != Kind.ROUTINE ? kind : Kind.RESULT);
    }

    void abort(int step, Operation operation, int victim, String reason) {
      aborted.add(victim);
      add(step, operation, TextbookNames.transaction(victim) + " aborts: " + reason, Kind.ABORT);
    }

    void waited(int transaction, int from, int to) {
      if (from == to) {
        return;
      }
      BitSet taken = new BitSet();
      cells.subList(from - 1, to).forEach(cell -> cell.bars.forEach(bar -> taken.set(bar.slot)));
      int slot = taken.nextClearBit(0);
      int colour = schedule.transactions().indexOf(transaction);
      for (int step = from; step <= to; step++) {
        cells.get(step - 1).bars.add(new Bar(slot, colour, step == from, step == to));
      }
    }

    private void add(int step, Operation operation, String text, Kind kind) {
      List<EventNote> notes = cells.get(step - 1).notes;
      // An engine's trace is told by operation, not by time. A step's own is what set off the rest.
      boolean first = engine && operation.step() == step;
      notes.add(first ? 0 : notes.size(), new EventNote(text, kind));
    }

    ScheduleColumn build(String heading, Answer serializable) {
      String victims = aborted.isEmpty() ? "none" : TextbookNames.order(List.copyOf(aborted));
      return new ScheduleColumn(heading, cells, victims, serializable);
    }
  }
}
