package dev.isodiff.scenario;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The dialect that a scenario is written for, and what the other engines got in its place.
 *
 * @param targets empty until it has been translated, and where every engine takes it as it is
 */
public record Translation(Flavor source, List<Translation.Into> targets) {
  /**
   * The translation for one flavor.
   *
   * @param notes what holds for the whole of it
   * @param failure why the set-up could not be translated at all
   */
  public record Into(
      Flavor flavor,
      List<Pair> setup,
      List<Pair> steps,
      List<Omission> omissions,
      List<String> notes,
      Optional<String> failure) {
    /** The first step that depends on something that was left out. */
    public OptionalInt firstDependentStep() {
      return omissions.stream().flatMap(it -> it.steps().stream()).mapToInt(it -> it).min();
    }
  }

  /**
   * A table, a view or a step, beside its original.
   *
   * @param step its number, or 0 for the set-up and the invariant
   * @param translated empty if the engine does not get it
   * @param substitutes how it differs from the original; empty if it means the same
   */
  public record Pair(
      String subject, int step, String original, String translated, List<String> substitutes) {}

  /**
   * A part of the set-up that was left out.
   *
   * @param steps those that depend on it
   * @param table the name of a whole table that is missing, in lower case
   */
  public record Omission(
      String object, String reason, List<Integer> steps, Optional<String> table) {}

  public static Translation from(Flavor source) {
    return new Translation(source, List.of());
  }

  public Optional<Into> into(Flavor flavor) {
    return targets.stream().filter(target -> target.flavor().equals(flavor)).findFirst();
  }
}
