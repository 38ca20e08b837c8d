package dev.isodiff.report.locks;

import dev.isodiff.engine.Result;
import dev.isodiff.lock.AccessPath;
import dev.isodiff.lock.StaleRead;
import dev.isodiff.report.Text;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The sentences that say why a step waited, locked so much, or read old data. */
public final class LockNotes {

  /** A sentence, and the engines of which it is true. */
  public record Note(List<String> engines, String sentence) {
    public String label() {
      return Text.list(engines);
    }
  }

  private LockNotes() {}

  /** All that there is to say of a step. */
  public static List<String> of(Trace.Ran trace, StepTrace step) {
    return Stream.concat(waits(trace, step).stream(), afterwards(step).stream()).toList();
  }

  /** One sentence for each lock that the step waited for. */
  public static List<String> waits(Trace.Ran trace, StepTrace step) {
    return step.locks().waits().stream().map(wait -> WaitWording.sentence(trace, wait)).toList();
  }

  /** What is known once the step has ended. */
  public static List<String> afterwards(StepTrace step) {
    return Stream.concat(
            step.locks().accessPaths().stream().map(path -> accessPath(step, path)),
            step.locks().staleRead().stream().map(read -> staleRead(step, read)))
        .toList();
  }

  /** Each sentence once, with the engines that have it. */
  public static List<Note> merged(Map<String, List<String>> sentencesByEngine) {
    Map<String, List<String>> engines = new LinkedHashMap<>();
    sentencesByEngine.forEach(
        (engine, sentences) ->
            sentences.stream()
                .distinct()
                .forEach(
                    it -> engines.computeIfAbsent(it, unused -> new ArrayList<>()).add(engine)));
    return engines.entrySet().stream().map(it -> new Note(it.getValue(), it.getKey())).toList();
  }

  private static String staleRead(StepTrace step, StaleRead read) {
    return "%s's %s reads from the read view made at step %d, before %s committed at step %d."
        .formatted(
            step.session(),
            StatementName.of(step.sql()),
            read.viewStep(),
            read.writer(),
            read.commitStep());
  }

  private static String accessPath(StepTrace step, AccessPath path) {
    String locks =
        "%s's %s locks %s of %s"
            .formatted(
                step.session(),
                StatementName.of(step.sql()),
                Text.count(path.locked(), "row"),
                path.table());
    String index = path.via().equals("PRIMARY") ? "the primary key" : "the index " + path.via();
    return locks
        + switch (path.kind()) {
          case FULL_SCAN ->
              matched(step) + ": it scans the whole table, and locks each row that it passes.";
          case RANGE_SCAN ->
              matched(step)
                  + ": it scans a range of "
                  + index
                  + ", and locks each row that it passes.";
          case NON_UNIQUE_INDEX ->
              matched(step)
                  + ": it searches "
                  + index
                  + ", which is not unique, and locks each row that it passes.";
          case SOURCE_OF_WRITE -> ": a write takes shared locks on the rows that it reads.";
          case FOREIGN_KEY -> ", for the foreign key " + path.via() + ".";
          case TRIGGER -> ", through the trigger " + path.via() + ".";
        };
  }

  private static String matched(StepTrace step) {
    Result result = step.result().orElseThrow();
    return result instanceof Result.Rows rows
        ? " to return " + Text.number(rows.rows().size())
        : result instanceof Result.Count count ? " to match " + Text.number(count.count()) : "";
  }
}
