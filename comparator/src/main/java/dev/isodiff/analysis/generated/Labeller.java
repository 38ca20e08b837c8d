package dev.isodiff.analysis.generated;

import static java.util.Objects.requireNonNull;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.Column;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares a run with one twin, and labels the values that changed. */
final class Labeller {
  /** Past this many different labels in a run, further values are unexplained, to spare memory. */
  private static final int MOST_LABELS = 50_000;

  /** A random value this long does not come twice by chance. */
  private static final int SHORTEST_TOKEN = 12;

  private static final Pattern INTEGER = Pattern.compile("-?\\d{1,18}");
  private static final ValueLabel UNEXPLAINED = new ValueLabel.Unexplained(false);
  private static final ValueLabel SOMETIMES_NULL = new ValueLabel.Unexplained(true);

  private final Trace.Ran run;
  private final Twin twin;
  private final Catalog catalog;
  private final ClockReadings clock;

  /** How far the numbers of each sequence lie from those in the twin. */
  private final Set<Long> shifts;

  /** The random values that the catalog's defaults made, whatever they look like. */
  private final Set<String> tokens = new HashSet<>();

  private final Map<ValueLabel, ValueLabel> made = new HashMap<>();

  Labeller(Trace.Ran run, Twin twin, Catalog catalog, ClockReadings clock) {
    this.run = run;
    this.twin = twin;
    this.catalog = catalog;
    this.clock = clock;
    shifts = new HashSet<>(twin.shifts());
  }

  Provenance label() {
    Map<String, Optional<int[]>> alignments = new HashMap<>();
    Map<String, Result.Rows> changed = new TreeMap<>(run.finalTables());
    changed.entrySet().removeIf(table -> isConstant(table.getKey(), table.getValue()));
    changed.forEach(
        (name, rows) -> {
          Optional<int[]> alignment = twinOf(name).flatMap(other -> RowAlignment.of(rows, other));
          alignments.put(name, alignment);
          alignment.ifPresent(twins -> learnFromDefaults(name, rows, twins));
        });
    Map<String, Labels> tables = new HashMap<>();
    changed.forEach(
        (name, rows) ->
            tables.put(
                name.toLowerCase(Locale.ROOT),
                requireNonNull(alignments.get(name))
                    .map(
                        twins ->
                            label(rows, twinOf(name).orElseThrow(), twins, Labels.Variation.NONE))
                    .orElse(Labels.UNSTEADY)));
    Map<Integer, Labels> steps = new HashMap<>();
    List<StepTrace> others = twin.trace().map(Trace.Ran::allSteps).orElse(List.of());
    int horizon = run.firstUnsupportedStep();
    for (StepTrace step : run.allSteps()) {
      if (step.outcome() instanceof Outcome.Finished finished
          && finished.finishedAfter() < horizon) {
        Optional<Result> other =
            step.step() <= others.size() ? others.get(step.step() - 1).result() : Optional.empty();
        steps.put(
            step.step(),
            other.map(result -> label(finished.result(), result)).orElse(Labels.UNSTEADY));
      }
    }
    return new Provenance(steps, tables, clock.hasLostTimes(), /* hasExactTwin= */ false);
  }

  /** Whether it is a table of a large set-up that holds nothing generated. */
  private boolean isConstant(String table, Result.Rows rows) {
    return run.tableNotes().isUntouched(table)
        && twinOf(table).filter(rows::equals).isPresent()
        && twin.trace().filter(it -> it.tableNotes().isUntouched(table)).isPresent();
  }

  private Optional<Result.Rows> twinOf(String table) {
    return twin.trace().map(trace -> trace.finalTables().get(table));
  }

  /**
   * The catalog vouches for what changed in a column with a generated default. So a counter that a
   * row's own number has pushed ahead is still recognised, and so is {@code md5(random()::text)}.
   */
  private void learnFromDefaults(String name, Result.Rows rows, int[] twins) {
    Catalog.Table table = catalog.table(name).orElse(null);
    List<List<@Nullable String>> others = twinOf(name).orElseThrow().rows();
    for (int column = 0; table != null && column < rows.columns().size(); column++) {
      String columnName = rows.columns().get(column).name().toLowerCase(Locale.ROOT);
      boolean counted = table.sequenceColumns().contains(columnName) && !twin.shifts().isEmpty();
      for (int row = 0;
          row < twins.length && (counted || table.computedColumns().contains(columnName));
          row++) {
        String value = rows.rows().get(row).get(column);
        String other = others.get(twins[row]).get(column);
        if (value == null || other == null || value.equals(other)) {
          continue;
        }
        if (counted) {
          shiftBetween(value, other).ifPresent(shifts::add);
        } else if (value.length() >= SHORTEST_TOKEN) {
          tokens.add(value);
        }
      }
    }
  }

  private Labels label(Result result, Result other) {
    if (result instanceof Result.Rows rows && other instanceof Result.Rows otherRows) {
      return RowAlignment.of(rows, otherRows)
          .map(twins -> label(rows, otherRows, twins, orderOf(twins)))
          .orElse(Labels.UNSTEADY);
    }
    boolean same =
        result instanceof Result.Failure failure
            ? other instanceof Result.Failure again && failure.kind() == again.kind()
            : result.equals(other);
    return same ? Labels.NONE : Labels.UNSTEADY;
  }

  private static Labels.Variation orderOf(int[] twins) {
    return IntStream.range(0, twins.length).allMatch(row -> twins[row] == row)
        ? Labels.Variation.NONE
        : Labels.Variation.ROW_ORDER;
  }

  private Labels label(
      Result.Rows rows, Result.Rows others, int[] twins, Labels.Variation variation) {
    Map<Integer, @Nullable ValueLabel[]> columns = new HashMap<>();
    for (int row = 0; row < twins.length; row++) {
      List<@Nullable String> values = rows.rows().get(row);
      List<@Nullable String> otherValues = others.rows().get(twins[row]);
      for (int column = 0; column < values.size(); column++) {
        ValueLabel label =
            label(rows.columns().get(column).kind(), values.get(column), otherValues.get(column));
        if (label != null) {
          ValueLabel kept =
              made.size() < MOST_LABELS
                  ? made.computeIfAbsent(label, it -> it)
                  : made.getOrDefault(label, UNEXPLAINED);
          columns.computeIfAbsent(column, unused -> new ValueLabel[twins.length])[row] = kept;
        }
      }
    }
    return new Labels(variation, columns);
  }

  private @Nullable ValueLabel label(
      Column.Kind kind, @Nullable String value, @Nullable String other) {
    if (value == null || other == null) {
      return value == null && other == null ? null : SOMETIMES_NULL;
    }
    if (kind == Column.Kind.TRANSACTION_ID) {
      // The type says so, even of a multixact id that happens to come again. 0 is "none".
      return value.equals("0") || other.equals("0")
          ? (value.equals(other) ? null : UNEXPLAINED)
          : whole(new Draw(Draw.Source.TRANSACTION_ID, value));
    }
    if (value.equals(other) && !ValueFragment.mayHoldTime(value)) {
      return null;
    }
    OptionalLong shift = shiftBetween(value, other);
    if (shift.isPresent() && shifts.contains(shift.getAsLong())) {
      return whole(number(value, shift.getAsLong()));
    }
    ValueLabel label = byPieces(value, other);
    return label instanceof ValueLabel.Unexplained && tokens.contains(value)
        ? whole(new Draw(Draw.Source.RANDOM, value))
        : label;
  }

  /** The text between the pieces must be the same, and a source must explain each that is not. */
  private @Nullable ValueLabel byPieces(String value, String other) {
    List<ValueFragment> pieces = ValueFragment.in(value);
    List<ValueFragment> others = ValueFragment.in(other);
    if (pieces.size() != others.size()) {
      return UNEXPLAINED;
    }
    StringBuilder template = new StringBuilder();
    List<Draw> draws = new ArrayList<>();
    int done = 0;
    int otherDone = 0;
    for (int index = 0; index < pieces.size(); index++) {
      ValueFragment piece = pieces.get(index);
      ValueFragment twinPiece = others.get(index);
      String between = value.substring(done, piece.start());
      Optional<Draw> draw =
          piece.kind() == twinPiece.kind() ? drawOf(piece, twinPiece) : Optional.empty();
      if (!between.equals(other.substring(otherDone, twinPiece.start()))
          || (draw.isEmpty() && !piece.text().equals(twinPiece.text()))) {
        return UNEXPLAINED;
      }
      template.append(between).append(draw.isPresent() ? ValueLabel.Drawn.HOLE : piece.text());
      draw.ifPresent(draws::add);
      done = piece.end();
      otherDone = twinPiece.end();
    }
    if (!value.substring(done).equals(other.substring(otherDone))) {
      return UNEXPLAINED;
    }
    return draws.isEmpty() ? null : new ValueLabel.Drawn(template + value.substring(done), draws);
  }

  private Optional<Draw> drawOf(ValueFragment piece, ValueFragment other) {
    OptionalLong shift = shiftBetween(piece.text(), other.text());
    if (shift.isPresent() && shifts.contains(shift.getAsLong())) {
      return Optional.of(number(piece.text(), shift.getAsLong()));
    }
    if (piece.kind() == ValueFragment.Kind.UUID && !piece.text().equals(other.text())) {
      String digits = piece.text().toLowerCase(Locale.ROOT).replaceAll("^.x|-", "");
      return Optional.of(new Draw(Draw.Source.RANDOM, digits));
    }
    return clock.of(piece, other);
  }

  /** The shift tells the sequence, so that 1 from one sequence is not 1 from another. */
  private static Draw number(String value, long shift) {
    return new Draw(Draw.Source.SEQUENCE, Long.parseLong(value) + "+" + shift);
  }

  private static ValueLabel whole(Draw draw) {
    return new ValueLabel.Drawn(ValueLabel.Drawn.HOLE, List.of(draw));
  }

  private static OptionalLong shiftBetween(String value, String other) {
    return INTEGER.matcher(value).matches() && INTEGER.matcher(other).matches()
        ? OptionalLong.of(Long.parseLong(other) - Long.parseLong(value))
        : OptionalLong.empty();
  }
}
