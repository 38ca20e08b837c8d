package dev.isodiff.analysis.explore.pairs;

import dev.isodiff.analysis.comparison.IncompleteReason;
import dev.isodiff.analysis.explore.ExploreRequest;
import dev.isodiff.analysis.explore.ExploreResult;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Warning;
import java.util.List;

/**
 * The results of {@code explore --pairs}.
 *
 * @param pairs those that the search came to
 */
public record PairsResult(
    ExploreRequest request,
    List<EngineInfo> engines,
    List<ScriptTransaction> transactions,
    List<ExploredPair> pairs,
    List<IncompleteReason> incompleteReasons,
    List<Warning> warnings) {

  /**
   * Two transactions, or one and its copy.
   *
   * @param id their places in the file's list, as in {@code pair-1-2}
   */
  public record ExploredPair(
      String id, ScriptTransaction first, ScriptTransaction second, ExploreResult result) {}

  public List<ExploreResult> results() {
    return pairs.stream().map(ExploredPair::result).toList();
  }
}
