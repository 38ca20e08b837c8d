package dev.isodiff.report.html;

import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.report.Finding;
import dev.isodiff.report.StepRow;
import dev.isodiff.report.TableFold;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.report.html.Timeline.Bar;
import dev.isodiff.report.html.Timeline.Cell;
import dev.isodiff.report.html.Timeline.Row;
import dev.isodiff.report.html.Timeline.TableRow;
import dev.isodiff.report.locks.LockNotes;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Lays traces out in time. */
final class TimelineBuilder {
  /**
   * The row of a step's result, which came in once the step {@code after} had been issued. Both
   * count {@link StepRow}s from 1, since two runs may give one number to the steps of different
   * retries.
   */
  private record Moment(int after, int step) implements Comparable<Moment> {
    private static final Moment NEVER = new Moment(Integer.MAX_VALUE, 0);
    private static final Comparator<Moment> ORDER =
        Comparator.comparingInt(Moment::after)
            .thenComparing(Moment::isArrival)
            .thenComparingInt(Moment::step);

    static Moment issueOf(int step) {
      return new Moment(step, step);
    }

    boolean isArrival() {
      return after != step;
    }

    @Override
    public int compareTo(Moment other) {
      return ORDER.compare(this, other);
    }
  }

  private final Script script;
  private final List<String> sessions;
  private final List<TraceColumn> columns;
  private final List<Difference> raced;
  private final List<Difference> notCompared;
  private final List<StepRow> steps;

  TimelineBuilder(
      Script script,
      List<TraceColumn> columns,
      List<Difference> raced,
      List<Difference> notCompared) {
    this.script = script;
    this.sessions = script.sessions();
    this.columns = columns;
    this.raced = raced;
    this.notCompared = notCompared;
    this.steps =
        StepRow.of(script, columns.stream().flatMap(column -> column.trace().stream()).toList());
  }

  /** The place among the rows of a column's step with that number. */
  private int rowOf(TraceColumn column, int number) {
    int row = number;
    while (steps.get(row - 1).step().number() != number
        || column.trace().flatMap(steps.get(row - 1)::in).isEmpty()) {
      row++;
    }
    return row;
  }

  private Moment endOf(TraceColumn column, StepTrace step) {
    int row = rowOf(column, step.step());
    if (step.outcome() instanceof Outcome.Finished finished) {
      return new Moment(rowOf(column, finished.finishedAfter()), row);
    }
    return step.waited() ? Moment.NEVER : Moment.issueOf(row);
  }

  Timeline build(TableFold tables, List<Timeline.CheckRow> checks) {
    SortedSet<Moment> moments = new TreeSet<>();
    for (int step = 1; step <= steps.size(); step++) {
      moments.add(Moment.issueOf(step));
    }
    columns.forEach(column -> column.steps().forEach(step -> moments.add(endOf(column, step))));
    moments.remove(Moment.NEVER);
    List<Row> rows = new ArrayList<>();
    boolean diverged = false;
    Set<String> anchors = new HashSet<>();
    for (Moment moment : moments) {
      Row row = row(moment, diverged, anchors);
      diverged |= row.first();
      rows.add(row);
    }
    return new Timeline(
        sessions,
        columns.stream()
            .map(
                it ->
                    new Timeline.Column(
                        it.heading(), it.detail(), it.waiters().size(), it.redundant()))
            .toList(),
        DeadlockPanel.allIn(columns, sessions),
        SetupListing.of(script),
        rows,
        tables(tables.shown()),
        tables.folded().stream().map(this::folded).toList(),
        checks);
  }

  private Row row(Moment moment, boolean diverged, Set<String> anchorsTaken) {
    StepRow source = steps.get(moment.step() - 1);
    Step step = source.step();
    Optional<Finding> finding = moment.isArrival() ? Optional.empty() : findingAt(place(moment));
    return new Row(
        step.number(),
        moment.isArrival(),
        Optional.of(Timeline.anchorOf(source.place())).filter(anchorsTaken::add),
        source.opensRetry() && !moment.isArrival(),
        step.session(),
        sessions.indexOf(step.session()),
        Wording.sql(step.sql()),
        source.origin().map(List::of).orElse(step.notes()),
        moment.isArrival() ? List.of() : reasons(source),
        finding,
        !diverged && finding.filter(Finding::isDifference).isPresent(),
        columns.stream().map(column -> cell(column, source, moment)).toList());
  }

  private List<LockNotes.Note> reasons(StepRow row) {
    Map<String, List<String>> sentences = new LinkedHashMap<>();
    for (TraceColumn column : columns) {
      column
          .trace()
          .flatMap(trace -> row.in(trace).map(step -> LockNotes.of(trace, step)))
          .ifPresent(notes -> sentences.put(column.heading(), notes));
    }
    return LockNotes.merged(sentences);
  }

  private Cell cell(TraceColumn column, StepRow row, Moment moment) {
    if (column.trace().isEmpty()) {
      return plain(
          moment.isArrival() ? Optional.empty() : Optional.of(ResultView.absent("not run")),
          Optional.empty());
    }
    StepTrace trace = row.in(column.trace().get()).orElse(null);
    if (trace == null) {
      Optional<ResultView> absent =
          Optional.of(ResultView.absent(row.absenceIn(column.trace().get())))
              .filter(unused -> !moment.isArrival());
      return new Cell(
          bars(column, moment),
          Optional.empty(),
          absent,
          Optional.empty(),
          List.of(),
          Optional.empty());
    }
    Moment end = endOf(column, trace);
    boolean starts = !moment.isArrival();
    boolean ends = end.equals(moment) || (starts && end.equals(Moment.NEVER));

    return new Cell(
        bars(column, moment),
        starts ? Wording.delay(trace) : Optional.empty(),
        ends
            ? Optional.of(
                ResultView.of(
                    trace.outcome(),
                    column.oddRows(place(moment)),
                    column.provenance().ofStep(trace.step())))
            : Optional.empty(),
        Optional.of(trace.sql())
            .filter(sql -> starts && !sql.isEmpty() && isFilledInDifferently(row)),
        ends ? trace.notices().stream().map(Wording::notice).toList() : List.of(),
        column.findingAt(place(moment)).filter(finding -> finding == Finding.WAIT ? starts : ends));
  }

  /**
   * Only then is the SQL as sent worth its room: the variables held other values on each engine.
   */
  private boolean isFilledInDifferently(StepRow row) {
    List<String> written = row.step().sql().lines().values().stream().map(Statement::sql).toList();
    return columns.stream()
            .flatMap(column -> column.trace().stream())
            .flatMap(trace -> row.in(trace).stream())
            .map(StepTrace::sql)
            .filter(sql -> !sql.isEmpty() && !written.contains(sql))
            .distinct()
            .count()
        > written.stream().distinct().count();
  }

  private List<Bar> bars(TraceColumn column, Moment moment) {
    List<Bar> bars = new ArrayList<>();
    for (String session : column.waiters()) {
      boolean above = false;
      boolean below = false;
      for (StepTrace wait : column.waits()) {
        int sinceStart = moment.compareTo(Moment.issueOf(rowOf(column, wait.step())));
        int sinceEnd = moment.compareTo(endOf(column, wait));
        above |= wait.session().equals(session) && sinceStart > 0 && sinceEnd <= 0;
        below |= wait.session().equals(session) && sinceStart >= 0 && sinceEnd < 0;
      }
      if (above || below) {
        bars.add(
            new Bar(sessions.indexOf(session), column.waiters().indexOf(session), above, below));
      }
    }
    return bars;
  }

  private List<TableRow> tables(List<String> names) {
    return names.stream()
        .map(Difference.InTable::new)
        .map(
            place ->
                new TableRow(
                    place.table(),
                    findingAt(place),
                    columns.stream()
                        .map(it -> plain(Optional.of(it.finalTable(place)), it.findingAt(place)))
                        .toList()))
        .toList();
  }

  private Timeline.FoldedTable folded(String name) {
    int rows =
        columns.stream()
            .flatMap(column -> column.trace().flatMap(it -> it.finalTable(name)).stream())
            .findFirst()
            .map(table -> table.rows().size())
            .orElse(0);
    return new Timeline.FoldedTable(name, Text.count(rows, "row"));
  }

  private Optional<Finding> findingAt(Difference place) {
    return columns.stream()
        .flatMap(column -> column.findingAt(place).stream())
        .min(Comparator.naturalOrder())
        .or(() -> raced.stream().filter(place::samePlaceAs).findFirst().map(it -> Finding.RACE))
        .or(
            () ->
                notCompared.stream()
                    .filter(place::samePlaceAs)
                    .findFirst()
                    .map(it -> Finding.NOT_COMPARED));
  }

  private Difference place(Moment moment) {
    return steps.get(moment.step() - 1).place();
  }

  private static Cell plain(Optional<ResultView> result, Optional<Finding> finding) {
    return new Cell(List.of(), Optional.empty(), result, Optional.empty(), List.of(), finding);
  }
}
