package dev.isodiff.analysis.generated;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The labels of a whole run.
 *
 * @param steps by the step's number in the run; a step without labels has no entry
 * @param tables likewise, by the final table's name in lower case
 * @param hasLostTimes whether the run took so long that its readings of a whole-second clock tell
 *     steps apart, which the labels do not
 * @param hasExactTwin whether one of several twins left nothing unexplained. What the others
 *     changed is then a choice among a few values.
 */
public record Provenance(
    Map<Integer, Labels> steps,
    Map<String, Labels> tables,
    boolean hasLostTimes,
    boolean hasExactTwin) {
  /** For a run that the engine repeats exactly. */
  public static final Provenance NONE = new Provenance(Map.of(), Map.of(), false, false);

  public Provenance {
    steps = withoutEmpty(steps);
    tables = withoutEmpty(tables);
  }

  public Labels ofStep(int number) {
    return steps.getOrDefault(number, Labels.NONE);
  }

  public Labels ofTable(String name) {
    return tables.getOrDefault(name.toLowerCase(Locale.ROOT), Labels.NONE);
  }

  public boolean isEmpty() {
    return steps.isEmpty() && tables.isEmpty();
  }

  /** See {@link Labels#unexplained}. */
  public long unexplained() {
    return Stream.concat(steps.values().stream(), tables.values().stream())
        .mapToLong(Labels::unexplained)
        .sum();
  }

  /** Whether some twin gave the same as the run, but for its draws. */
  public boolean canComeAgain() {
    return hasExactTwin || unexplained() == 0;
  }

  Provenance and(Provenance further) {
    Map<Integer, Labels> allSteps = new HashMap<>(steps);
    further.steps.forEach((number, labels) -> allSteps.merge(number, labels, Labels::and));
    Map<String, Labels> allTables = new HashMap<>(tables);
    further.tables.forEach((name, labels) -> allTables.merge(name, labels, Labels::and));
    return new Provenance(
        allSteps, allTables, hasLostTimes, canComeAgain() || further.canComeAgain());
  }

  Provenance onlyDraws() {
    Map<Integer, Labels> drawnInSteps = new HashMap<>(steps);
    drawnInSteps.replaceAll((number, labels) -> labels.onlyDraws());
    Map<String, Labels> drawnInTables = new HashMap<>(tables);
    drawnInTables.replaceAll((name, labels) -> labels.onlyDraws());
    return new Provenance(drawnInSteps, drawnInTables, hasLostTimes, hasExactTwin);
  }

  private static <K> Map<K, Labels> withoutEmpty(Map<K, Labels> labels) {
    Map<K, Labels> kept = new HashMap<>(labels);
    kept.values().removeIf(Labels::isEmpty);
    return Map.copyOf(kept);
  }
}
