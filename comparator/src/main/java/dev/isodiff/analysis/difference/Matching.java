package dev.isodiff.analysis.difference;

import dev.isodiff.analysis.generated.Labels;
import dev.isodiff.analysis.generated.Provenance;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.outline.ScriptOutline;
import dev.isodiff.scenario.outline.Sorting;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Compares two runs place by place. It remembers how their generated values were paired, so a key
 * that was renamed in one result has to be renamed the same way in the next.
 */
public final class Matching {
  private final ScriptOutline outline;
  private final boolean sameEngine;
  private final Renaming renaming;

  /** A result, with what is known of its generated values. */
  public record Side(Result result, Labels labels) {
    public static Side ofStep(Result result, int step, Provenance provenance) {
      return new Side(result, provenance.ofStep(step));
    }

    private LabelledRows rows() {
      return new LabelledRows((Result.Rows) result, labels);
    }
  }

  Matching(ScriptOutline outline, boolean sameEngine) {
    this.outline = outline;
    this.sameEngine = sameEngine;
    renaming = new Renaming(sameEngine);
  }

  /** Compares two results of that SQL. An unsupported one contradicts nothing. */
  public Agreement results(DialectSql sql, Side left, Side right) {
    boolean rows = left.result() instanceof Result.Rows && right.result() instanceof Result.Rows;
    return weigh(
        rows
            ? rows(outline.sortingOf(sql), left.rows(), right.rows())
            : withoutRows(left.result(), right.result()),
        left,
        right);
  }

  /** Compares two results that are rows, in any order. */
  public Agreement inAnyOrder(Side left, Side right) {
    return weigh(rows(Sorting.NONE, left.rows(), right.rows()), left, right);
  }

  /** Compares the final tables, by their names in lower case and in that order. */
  public SortedMap<String, Agreement> tables(
      Trace.Ran left, Provenance ofLeft, Trace.Ran right, Provenance ofRight) {
    Map<String, Result.Rows> one = byLowerCaseName(left.finalTables());
    Map<String, Result.Rows> other = byLowerCaseName(right.finalTables());
    SortedSet<String> names = new TreeSet<>(one.keySet());
    names.addAll(other.keySet());
    // No step of that run used such a table, or the run would have stopped.
    names.removeIf(
        name -> left.tableNotes().isSetAside(name) || right.tableNotes().isSetAside(name));
    SortedMap<String, Agreement> agreements = new TreeMap<>();
    for (String name : names) {
      Result.Rows here = one.get(name);
      Result.Rows there = other.get(name);
      agreements.put(
          name,
          here == null || there == null
              ? Agreement.of(!sameEngine && outline.isUnknownToSomeEngine(name))
              : table(
                  new Side(here, ofLeft.ofTable(name)), new Side(there, ofRight.ofTable(name))));
    }
    return agreements;
  }

  private Agreement table(Side left, Side right) {
    return weigh(
        rows(
            Sorting.NONE,
            sharedColumns(left.rows(), right.rows()),
            sharedColumns(right.rows(), left.rows())),
        left,
        right);
  }

  /**
   * Weakens a difference to {@link Agreement#UNSTEADY} if either result changes from run to run.
   */
  private static Agreement weigh(Agreement agreement, Side left, Side right) {
    boolean unsteady =
        left.labels().variation() == Labels.Variation.SHAPE
            || right.labels().variation() == Labels.Variation.SHAPE;
    return agreement == Agreement.DIFFERENT && unsteady ? Agreement.UNSTEADY : agreement;
  }

  private Agreement rows(Sorting sorting, LabelledRows left, LabelledRows right) {
    if (left.labels().isEmpty()
        && right.labels().isEmpty()
        && left.result().equals(right.result())) {
      return Agreement.SAME;
    }
    RowComparison comparison =
        new RowComparison(left, right, !sameEngine && outline.divides(), sameEngine);
    Agreement agreement = comparison.compare(sorting);
    return agreement == Agreement.DIFFERENT ? agreement : agreement.and(renaming.add(comparison));
  }

  private static Agreement withoutRows(Result left, Result right) {
    if (left instanceof Result.Unsupported || right instanceof Result.Unsupported) {
      return Agreement.SAME;
    }
    if (left instanceof Result.Failure || right instanceof Result.Failure) {
      return Agreement.of(
          left instanceof Result.Failure one
              && right instanceof Result.Failure other
              && one.kind() == other.kind());
    }
    if (left instanceof Result.Ok || right instanceof Result.Ok) {
      // One dialect may need LOCK TABLE where the other selects. There is nothing to hold its rows
      // against.
      return left instanceof Result.Rows || right instanceof Result.Rows
          ? Agreement.NOT_COMPARED
          : Agreement.SAME;
    }
    // One dialect may lack RETURNING.
    return Agreement.of(size(left) == size(right));
  }

  private static long size(Result result) {
    return result instanceof Result.Rows rows
        ? rows.rows().size()
        : ((Result.Count) result).count();
  }

  /** Drops the columns that the other side lacks because only one dialect's set-up has them. */
  private LabelledRows sharedColumns(LabelledRows table, LabelledRows other) {
    return table.keeping(
        column ->
            other.columns().stream()
                    .anyMatch(candidate -> candidate.name().equalsIgnoreCase(column.name()))
                || !outline.isUnknownToSomeEngine(column.name()));
  }

  private static Map<String, Result.Rows> byLowerCaseName(Map<String, Result.Rows> tables) {
    Map<String, Result.Rows> folded = new HashMap<>();
    tables.forEach((name, rows) -> folded.put(name.toLowerCase(Locale.ROOT), rows));
    return folded;
  }
}
