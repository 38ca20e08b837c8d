package dev.isodiff.analysis.generated;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What changes from run to run in one result or final table. */
public final class Labels {
  /** For a result that every run gives alike. */
  public static final Labels NONE = new Labels(Variation.NONE, Map.of());

  static final Labels UNSTEADY = new Labels(Variation.SHAPE, Map.of());

  /** What changes apart from single values, the least first. */
  public enum Variation {
    NONE,
    /** The same rows come in another order. */
    ROW_ORDER,
    /** The rows themselves, their number, or whether the statement fails. */
    SHAPE
  }

  private final Variation variation;

  /** By column, then by row. A column without labels has no entry. */
  private final Map<Integer, @Nullable ValueLabel[]> columns;

  private final long unexplained;

  Labels(Variation variation, Map<Integer, @Nullable ValueLabel[]> columns) {
    this.variation = variation;
    this.columns = columns;
    unexplained =
        variation == Variation.SHAPE
            ? 1
            : columns.values().stream()
                .flatMap(Arrays::stream)
                .filter(ValueLabel.Unexplained.class::isInstance)
                .count();
  }

  public Variation variation() {
    return variation;
  }

  /** Null for a steady value. */
  public @Nullable ValueLabel at(int row, int column) {
    @Nullable ValueLabel[] labels = columns.get(column);
    return labels == null ? null : labels[row];
  }

  public boolean isEmpty() {
    return variation == Variation.NONE && columns.isEmpty();
  }

  /** The positions of the columns in which some value has a label, in order. */
  public List<Integer> columns() {
    return columns.keySet().stream().sorted().toList();
  }

  /** Whether some value in that column has a label. */
  public boolean touches(int column) {
    return columns.containsKey(column);
  }

  public boolean hasUnexplained(int column) {
    return Arrays.stream(columns.getOrDefault(column, new ValueLabel[0]))
        .anyMatch(ValueLabel.Unexplained.class::isInstance);
  }

  /** The sources of the draws in that column. */
  public Set<Draw.Source> sourcesIn(int column) {
    Set<Draw.Source> sources = EnumSet.noneOf(Draw.Source.class);
    for (ValueLabel label : columns.getOrDefault(column, new ValueLabel[0])) {
      if (label instanceof ValueLabel.Drawn drawn) {
        drawn.draws().forEach(draw -> sources.add(draw.source()));
      }
    }
    return sources;
  }

  /** How much changes that no source explains: the unexplained values, or one for the shape. */
  public long unexplained() {
    return unexplained;
  }

  /** The labels of those columns, in that order. */
  public Labels keeping(List<Integer> kept) {
    Map<Integer, @Nullable ValueLabel[]> narrowed = new HashMap<>();
    for (int position = 0; position < kept.size(); position++) {
      @Nullable ValueLabel[] labels = columns.get(kept.get(position));
      if (labels != null) {
        narrowed.put(position, labels);
      }
    }
    return new Labels(variation, narrowed);
  }

  /** The draws alone, as if all else were steady. */
  Labels onlyDraws() {
    Map<Integer, @Nullable ValueLabel[]> kept = new HashMap<>();
    columns.forEach(
        (column, labels) -> {
          @Nullable ValueLabel[] drawn = labels.clone();
          Arrays.setAll(drawn, row -> labels[row] instanceof ValueLabel.Drawn ? labels[row] : null);
          if (Arrays.stream(drawn).anyMatch(Objects::nonNull)) {
            kept.put(column, drawn);
          }
        });
    return new Labels(Variation.NONE, kept);
  }

  /** What this twin and a further one show together. Whatever either saw change, changes. */
  Labels and(Labels further) {
    if (further.isEmpty()) {
      return this;
    }
    Variation both = variation.compareTo(further.variation) < 0 ? further.variation : variation;
    Map<Integer, @Nullable ValueLabel[]> merged = new HashMap<>(columns);
    further.columns.forEach(
        (column, labels) -> {
          @Nullable ValueLabel[] cells = labels.clone();
          Arrays.setAll(cells, row -> both(at(row, column), labels[row]));
          merged.put(column, cells);
        });
    return both == Variation.SHAPE ? UNSTEADY : new Labels(both, merged);
  }

  private static @Nullable ValueLabel both(
      @Nullable ValueLabel first, @Nullable ValueLabel second) {
    if (first instanceof ValueLabel.Drawn one && second instanceof ValueLabel.Drawn other) {
      return isSameDrawing(one, other) ? one : new ValueLabel.Unexplained(false);
    }
    return first == null
            || (second instanceof ValueLabel.Unexplained it
                && (it.mayBeNull() || first instanceof ValueLabel.Drawn))
        ? second
        : first;
  }

  /** A time whose lead is itself random is no plain reading of the clock. */
  private static boolean isSameDrawing(ValueLabel.Drawn one, ValueLabel.Drawn other) {
    return one.draws().size() != other.draws().size()
        || IntStream.range(0, one.draws().size())
            .allMatch(
                index -> one.draws().get(index).lead().overlaps(other.draws().get(index).lead()));
  }
}
