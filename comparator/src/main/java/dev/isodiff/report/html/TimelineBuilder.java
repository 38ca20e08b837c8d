package dev.isodiff.report.html;

import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.report.Finding;
import dev.isodiff.report.Wording;
import dev.isodiff.report.html.Timeline.Bar;
import dev.isodiff.report.html.Timeline.Cell;
import dev.isodiff.report.html.Timeline.Row;
import dev.isodiff.report.html.Timeline.TableRow;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** Lays traces out in time. */
final class TimelineBuilder {
  /** The row of a step's result, which came in once the step {@code after} had been issued. */
  private record Moment(int after, int step) implements Comparable<Moment> {
    private static final Moment NEVER = new Moment(Integer.MAX_VALUE, 0);
    private static final Comparator<Moment> ORDER =
        Comparator.comparingInt(Moment::after)
            .thenComparing(Moment::isArrival)
            .thenComparingInt(Moment::step);

    static Moment issueOf(int step) {
      return new Moment(step, step);
    }

    static Moment endOf(StepTrace step) {
      if (step.outcome() instanceof Outcome.Finished finished) {
        return new Moment(finished.finishedAfter(), step.step());
      }
      return step.waited() ? NEVER : issueOf(step.step());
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

  TimelineBuilder(Script script, List<TraceColumn> columns, List<Difference> raced) {
    this.script = script;
    this.sessions = script.sessions();
    this.columns = columns;
    this.raced = raced;
  }

  Timeline build(List<String> tables, List<Timeline.JudgementRow> judgements) {
    SortedSet<Moment> moments = new TreeSet<>();
    for (int step = 1; step <= script.steps().size(); step++) {
      moments.add(Moment.issueOf(step));
    }
    columns.forEach(column -> column.steps().forEach(step -> moments.add(Moment.endOf(step))));
    moments.remove(Moment.NEVER);
    List<Row> rows = new ArrayList<>();
    boolean parted = false;
    for (Moment moment : moments) {
      Row row = row(moment, parted);
      parted |= row.first();
      rows.add(row);
    }
    return new Timeline(
        sessions,
        columns.stream()
            .map(
                it ->
                    new Timeline.Column(it.heading(), it.detail(), it.waiters().size(), it.echo()))
            .toList(),
        script.setup().stream().flatMap(sql -> Wording.sql(sql).stream()).toList(),
        rows,
        tables(tables),
        judgements);
  }

  private Row row(Moment moment, boolean parted) {
    Step step = script.steps().get(moment.step() - 1);
    Optional<Finding> finding = moment.isArrival() ? Optional.empty() : findingAt(place(moment));
    return new Row(
        moment.step(),
        moment.isArrival(),
        step.session(),
        sessions.indexOf(step.session()),
        Wording.sql(step.sql()),
        step.notes(),
        finding,
        !parted && finding.filter(Finding::isDifference).isPresent(),
        columns.stream().map(column -> cell(column, step, moment)).toList());
  }

  private Cell cell(TraceColumn column, Step step, Moment moment) {
    if (column.trace().isEmpty()) {
      return plain(
          moment.isArrival() ? Optional.empty() : Optional.of(ResultView.absent("not run")),
          Optional.empty());
    }
    StepTrace trace = column.steps().get(moment.step() - 1);
    Moment end = Moment.endOf(trace);
    boolean starts = !moment.isArrival();
    boolean ends = end.equals(moment) || (starts && end.equals(Moment.NEVER));

    return new Cell(
        bars(column, moment),
        starts ? Wording.delay(trace) : Optional.empty(),
        ends
            ? Optional.of(ResultView.of(trace.outcome(), column.oddRows(place(moment))))
            : Optional.empty(),
        Optional.of(trace.sql())
            .filter(sql -> starts && !sql.isEmpty() && isFilledInDifferently(step, moment)),
        ends ? trace.notices().stream().map(Wording::notice).toList() : List.of(),
        column.findingAt(place(moment)).filter(finding -> finding == Finding.WAIT ? starts : ends));
  }

  /**
   * Only then is the SQL as sent worth its room: the variables held other values on each engine.
   */
  private boolean isFilledInDifferently(Step step, Moment moment) {
    List<String> written = step.sql().lines().values().stream().map(Statement::sql).toList();
    return columns.stream()
            .flatMap(column -> column.trace().stream())
            .map(trace -> trace.steps().get(moment.step() - 1).sql())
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
        int sinceStart = moment.compareTo(Moment.issueOf(wait.step()));
        int sinceEnd = moment.compareTo(Moment.endOf(wait));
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

  private Optional<Finding> findingAt(Difference place) {
    return columns.stream()
        .flatMap(column -> column.findingAt(place).stream())
        .min(Comparator.naturalOrder())
        .or(() -> raced.stream().filter(place::samePlaceAs).findFirst().map(it -> Finding.RACE));
  }

  private static Difference place(Moment moment) {
    return Difference.placeOf(moment.step());
  }

  private static Cell plain(Optional<ResultView> result, Optional<Finding> finding) {
    return new Cell(List.of(), Optional.empty(), result, Optional.empty(), List.of(), finding);
  }
}
