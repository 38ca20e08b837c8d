package dev.isodiff.report.stress;

import dev.isodiff.analysis.stress.LoadCounts;
import dev.isodiff.analysis.stress.LoadResult;
import dev.isodiff.analysis.stress.StressResult;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Warning;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What went on in a load that its commits a second do not show. */
final class LoadCaveats {
  private static final int LONGEST_MESSAGE = 160;

  private LoadCaveats() {}

  /** These, after the engines' own warnings. */
  static List<Warning> warnings(StressResult result) {
    return Stream.concat(result.warnings().stream(), of(result).stream()).toList();
  }

  /** Each is said once for an engine and scenario, however many measurements it holds for. */
  static List<Warning> of(StressResult result) {
    Map<List<String>, Warning> byTopic = new LinkedHashMap<>();
    for (LoadResult load : result.results()) {
      String engine = load.engine().id();
      String where = result.plan().scenarios().size() > 1 ? load.scenario().name() + ": " : "";
      caveats(load)
          .forEach(
              (topic, text) ->
                  byTopic.putIfAbsent(
                      List.of(engine, where, topic), new Warning(engine, where + text)));
    }
    List<Warning> warnings = new ArrayList<>(byTopic.values());
    for (StressResult.RefusedSetup refused : result.refusedSetups()) {
      warnings.add(
          new Warning(
              refused.engine().id(),
              "%s was not measured, since its set-up failed at %s: %s"
                  .formatted(
                      refused.scenario().name(),
                      Wording.placeOf(refused.refusal()),
                      Wording.resultInFull(refused.refusal().result()))));
    }
    return warnings;
  }

  private static Map<String, String> caveats(LoadResult load) {
    Map<String, String> caveats = new LinkedHashMap<>();
    LoadCounts counts = load.counts();
    for (LoadCounts.ErrorExample error : counts.errors()) {
      if (!error.failure().kind().isConflict()) {
        caveats.put(
            error.failure().kind().id(),
            "Line %d failed with “%s”, which is not retried."
                .formatted(error.line(), messageOf(error.failure())));
      }
    }
    counts
        .firstSkip()
        .ifPresent(
            skip ->
                caveats.put(
                    "skipped",
                    "Line %d was skipped in some rounds, since %s."
                        .formatted(skip.line(), skip.reason())));
    if (counts.leftOpen() > 0) {
      caveats.put(
          "open",
          "A session ends in an open transaction, which is rolled back. End it with COMMIT.");
    }
    if (counts.matchedNoRow() > 0) {
      caveats.put(
          "no row",
          "Some commits may have done no work, since a write in them matched no row: %s %s."
              .formatted(
                  Figures.percent((double) counts.matchedNoRow() / (double) counts.committed()),
                  setting(load)));
    }
    if (counts.unfinished() > 0) {
      caveats.put(
          "unfinished",
          "%s had not finished after the time was up, and had to be cancelled, %s."
              .formatted(Text.count(counts.unfinished(), "client"), setting(load)));
    }
    if (load.pinnedClients()) {
      caveats.put(
          "pinned",
          "The sessions change their connections' settings in different ways, so each client keeps to one session. Give as many clients as sessions, or a multiple.");
    }
    undecided(load.invariant())
        .ifPresent(
            why ->
                caveats.put(
                    "invariant",
                    "The invariant decides nothing %s: %s.".formatted(setting(load), why)));
    return caveats;
  }

  private static Optional<String> undecided(LoadResult.InvariantCheck check) {
    return check
        .answer()
        .filter(unused -> check.holds().isEmpty())
        .map(
            answer -> {
              if (answer instanceof Result.Failure failure) {
                return "it failed with “" + messageOf(failure) + "”";
              }
              return check.cutMidRound() && answer instanceof Result.Rows
                  ? "a client was cancelled between two transactions of its session, which can break it too"
                  : "it gave " + Wording.result(answer);
            });
  }

  private static String setting(LoadResult load) {
    return "at " + load.actualLevel().words() + " with " + Text.count(load.clients(), "client");
  }

  private static String messageOf(Result.Failure failure) {
    return Text.abridged(failure.message(), LONGEST_MESSAGE);
  }
}
