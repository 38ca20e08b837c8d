package dev.isodiff.report;

import dev.isodiff.analysis.comparison.Disagreement;
import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.Highlight;
import dev.isodiff.analysis.comparison.Highlight.Differs;
import dev.isodiff.analysis.comparison.Highlight.Event;
import dev.isodiff.analysis.comparison.Highlight.Severity;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.scenario.Level;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Sums up a level or a scenario, with the gravest thing that happened first. */
public final class Summaries {
  /** Past this many sentences, a brief summary adds only anomalies and deadlocks. */
  private static final int BRIEF = 2;

  /**
   * One sentence of a summary.
   *
   * @param about empty for what the engines have in common, and for what was retried
   */
  public record Sentence(String text, Optional<Highlight> about) {}

  /**
   * The summary of one or more levels of a scenario.
   *
   * @param where such as {@code At serializable}; empty if only one level was run
   */
  public record Paragraph(String where, String text) {
    public String inFull() {
      return where.isEmpty() ? text : where + ": " + text;
    }
  }

  private final Narrator narrator;
  private final EngineNames names;
  private final EventWording events;

  public Summaries(Narrator narrator) {
    this.narrator = narrator;
    this.names = narrator.names();
    this.events = new EventWording(names);
  }

  /** The levels that matter, the default levels first. Those that read the same are told once. */
  public List<Paragraph> of(ScenarioComparison scenario) {
    if (scenario.levels().size() == 1) {
      return List.of(new Paragraph("", brief(scenario.levels().get(0))));
    }
    Map<String, List<String>> places = new LinkedHashMap<>();
    for (LevelComparison level : scenario.levelsThatMatter()) {
      boolean defaults = level.level() == Level.DEFAULT && level.runs().size() > 1;
      places
          .computeIfAbsent(brief(level), unused -> new ArrayList<>())
          .add(defaults ? "at the default levels" : Wording.atLevel(level.level()));
    }
    return places.entrySet().stream()
        .map(it -> new Paragraph(Text.capitalized(Text.list(it.getValue())), it.getKey()))
        .toList();
  }

  /** All that is worth a sentence, the engines that fell short included. */
  public List<String> inFull(LevelComparison level) {
    List<String> all = new ArrayList<>(sentences(level).stream().map(Sentence::text).toList());
    narrator.race(level).ifPresent(all::add);
    all.addAll(narrator.stopReasons(level));
    all.addAll(narrator.failedInvariants(level));
    return all.stream().distinct().toList();
  }

  /** A few sentences, for a list of scenarios. */
  public String brief(LevelComparison level) {
    List<String> told = new ArrayList<>();
    boolean differenceTold = false;
    for (Sentence sentence : findings(level)) {
      Severity severity = sentence.about().map(Highlight::severity).orElse(Severity.ERROR);
      Optional<Disagreement> difference = sentence.about().flatMap(Summaries::disagreement);
      if (severity == Severity.RESULTING_DATA_DIFFERENCE && differenceTold) {
        told.add(DifferenceWording.resultingDifference(difference.orElseThrow()));
      } else if (severity.goesWrong()
          || (difference.isPresent() && !differenceTold)
          || (told.size() < BRIEF && severity != Severity.WAIT_DIFFERENCE)) {
        told.add(sentence.text());
        differenceTold |= difference.isPresent();
      }
    }
    told.addAll(RetryWording.sentences(level, names));
    narrator.race(level).filter(unused -> level.rank().isEmpty()).ifPresent(told::add);
    return told.isEmpty() ? narrator.stopReasons(level).get(0) : String.join(" ", told);
  }

  /** What happened, without races and shortfalls. It may be nothing, if there is one of those. */
  public List<Sentence> sentences(LevelComparison level) {
    List<Sentence> sentences = new ArrayList<>(findings(level));
    level
        .scenario()
        .translation()
        .map(TranslationWording::warnings)
        .orElse(List.of())
        .forEach(text -> sentences.add(new Sentence(text, Optional.empty())));
    narrator
        .notCompared(level)
        .ifPresent(text -> sentences.add(new Sentence(text, Optional.empty())));
    RetryWording.sentences(level, names)
        .forEach(text -> sentences.add(new Sentence(text, Optional.empty())));
    return sentences;
  }

  private List<Sentence> findings(LevelComparison level) {
    List<Highlight> highlights = level.highlights();
    List<EngineRun> complete = level.runs().stream().filter(EngineRun::isComplete).toList();
    boolean agree = level.rank().isEmpty() && !level.isRace() && !complete.isEmpty();
    List<Event> shared =
        highlights.stream()
            .filter(it -> it instanceof Event event && event.isEverywhere())
            .map(Event.class::cast)
            .toList();
    if (agree && shared.size() == highlights.size()) {
      String clause = EventWording.sharedEvents(shared, complete);
      return List.of(
          new Sentence(
              complete.size() == 1
                  ? "On " + names.of(complete) + ", " + clause + "."
                  : "%s agree%s%s: %s."
                      .formatted(
                          complete.size() == level.runs().size()
                              ? "The engines"
                              : names.listed(complete.stream().map(EngineRun::engine).toList()),
                          level.notCompared().isEmpty() ? "" : " as far as they can be compared",
                          level.goesWrongAlike() ? ", and go wrong alike" : "",
                          clause),
              Optional.empty()));
    }
    List<Sentence> sentences = new ArrayList<>();
    for (Highlight highlight : highlights) {
      if (agree || highlight.severity() != Severity.WAIT) {
        sentences.add(new Sentence(text(highlight), Optional.of(highlight)));
      }
    }
    if (agree && level.isCompared()) {
      sentences.add(
          new Sentence(
              level.notCompared().isEmpty()
                  ? "No result differs between the engines."
                  : "No result that can be compared differs between the engines.",
              Optional.empty()));
    }
    return sentences;
  }

  /** The anomalies and deadlocks of the levels that matter, in a few words. */
  public String problems(ScenarioComparison scenario) {
    List<String> troubles = new ArrayList<>();
    for (LevelComparison level : scenario.levelsThatMatter()) {
      for (Highlight highlight : level.highlights()) {
        if (highlight.severity().goesWrong()) {
          troubles.add(highlight.severity() == Severity.DEADLOCK ? "deadlock" : "anomaly");
        }
      }
    }
    return String.join(", ", troubles.stream().distinct().toList());
  }

  private String text(Highlight highlight) {
    return highlight instanceof Event event
        ? events.sentence(event)
        : narrator.sentence(((Differs) highlight).disagreement());
  }

  private static Optional<Disagreement> disagreement(Highlight highlight) {
    return highlight instanceof Differs differs
        ? Optional.of(differs.disagreement())
        : Optional.empty();
  }
}
