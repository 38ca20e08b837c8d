package dev.isodiff.analysis.difference;

import java.util.List;
import java.util.stream.Stream;

/**
 * Where two runs of a script are not known to agree, the steps first and then the final tables.
 *
 * @param differences where they disagree
 * @param unsteady where they disagree, but an engine does not give its own result twice either
 * @param notCompared where they agree but for values of which nothing can be said
 */
public record RunDifferences(
    List<Difference> differences, List<Difference> unsteady, List<Difference> notCompared) {
  void add(Agreement agreement, Difference place) {
    switch (agreement) {
      case SAME -> {}
      case NOT_COMPARED -> notCompared.add(place);
      case UNSTEADY -> unsteady.add(place);
      case DIFFERENT -> differences.add(place);
    }
  }

  /** The places at which the runs disagree, for whatever reason. */
  public List<Difference> variations() {
    return Stream.concat(differences.stream(), unsteady.stream()).toList();
  }

  /** The places at which nothing can be said of two engines. */
  public List<Difference> unknown() {
    return Stream.concat(notCompared.stream(), unsteady.stream()).toList();
  }
}
