package dev.isodiff.analysis.verdict;

import dev.isodiff.analysis.difference.Agreement;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Phrase;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds how an engine kept one run serializable: by a snapshot, a wait or an abort. */
final class Preventions {
  private static final Pattern WRITTEN_TABLE =
      Pattern.compile("(?:update|into|delete from) (?:only )?(\\S+)");
  private static final Pattern ENDS = Phrase.pattern("commit|end|rollback(?! to)|abort");

  /** In a long script, only the first snapshots are looked for. */
  private static final int MOST_PAIRS = 200;

  private static final int MOST_REPLAYS = 12;

  private final ReplayLimits limits;
  private final Function<List<RunTransaction>, ReplayCheck> checks;
  private int pairs;
  private int replayed;

  Preventions(ReplayLimits limits, Function<List<RunTransaction>, ReplayCheck> checks) {
    this.limits = limits;
    this.checks = checks;
  }

  List<Prevention> find(History history, List<RunTransaction> order) {
    List<Prevention> found = new ArrayList<>();
    for (RunTransaction transaction : history.all()) {
      transaction.steps.forEach(step -> waitOrAbort(step).ifPresent(found::add));
    }
    List<RunTransaction> unseen = new ArrayList<>(history.all());
    unseen.sort(Comparator.comparingInt(RunTransaction::first));
    for (int place = 0; place < order.size(); place++) {
      RunTransaction reader = order.get(place);
      List<RunTransaction> before = order.subList(0, place);
      unseen.remove(reader);
      unseen.stream()
          .takeWhile(writer -> writer.first() < reader.last().number())
          .filter(writer -> !writer.session().equals(reader.session()))
          .flatMap(writer -> snapshot(before, writer, reader).stream())
          .findFirst()
          .ifPresent(found::add);
    }
    found.sort(Comparator.comparingInt(Prevention::step));
    return found;
  }

  private static Optional<Prevention> waitOrAbort(SentStep step) {
    boolean lostRace =
        step.trace().waited() && step.error().equals(Optional.of(ErrorKind.UNIQUE_VIOLATION));
    if (step.failedByConflict() || lostRace) {
      return Optional.of(
          new Prevention.Aborted(step.number(), step.session(), step.error().orElseThrow()));
    }
    return step.trace().waited()
        ? Optional.of(
            new Prevention.Waited(step.number(), step.session(), step.trace().blockedBy()))
        : Optional.empty();
  }

  /** The first read that would have given something else had it seen what the writer had done. */
  private Optional<Prevention> snapshot(
      List<RunTransaction> before, RunTransaction writer, RunTransaction reader) {
    for (int index = 0; index < reader.repeated.size() && pairs < MOST_PAIRS; index++) {
      SentStep read = reader.repeated.get(index);
      if (writer.wasUndoneBefore(read.number())
          || read.number() < writer.first()
          || !isPlain(read, reader)) {
        continue;
      }
      pairs++;
      List<SentStep> written =
          writer.steps.stream()
              .takeWhile(step -> step.finishedAfter() < read.number() && step.error().isEmpty())
              .filter(step -> !step.outline().words().startsWith(ENDS))
              .toList();
      if (written.stream().noneMatch(write -> changesTableOf(write, read))
          || ++replayed > MOST_REPLAYS) {
        continue;
      }
      List<RunTransaction> order = new ArrayList<>(before);
      order.add(new RunTransaction(writer.settings, written, RunTransaction.End.IMPLICIT_COMMIT));
      order.add(reader);
      if (checks.apply(order).compareAlone(read).equals(Optional.of(Agreement.DIFFERENT))) {
        return Optional.of(
            new Prevention.SnapshotRead(read.number(), read.session(), writer.session()));
      }
    }
    return Optional.empty();
  }

  private boolean isPlain(SentStep read, RunTransaction reader) {
    return read.onlyReads() && !read.trace().waited() && limits.in(read, reader).isEmpty();
  }

  private static boolean changesTableOf(SentStep write, SentStep read) {
    Matcher table = WRITTEN_TABLE.matcher(write.outline().words().text());
    return !write.onlyReads() && table.find() && read.outline().names(table.group(1));
  }
}
