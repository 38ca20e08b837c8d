package dev.isodiff.analysis.verdict;

import dev.isodiff.analysis.difference.Meaning;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds how an engine kept a run serializable: by a snapshot, a wait or an abort. */
record Preventions(Replays replays, Level level, Meaning meaning, Doubts doubts) {
  private static final Pattern WRITTEN_TABLE =
      Pattern.compile("(?:update|into|delete from) (?:only )?(\\S+)");

  List<Prevention> find(History history, List<Unit> order) {
    List<Prevention> found = new ArrayList<>();
    for (Unit unit : history.all()) {
      unit.steps().forEach(step -> waitOrAbort(step).ifPresent(found::add));
    }
    for (int place = 0; place < order.size(); place++) {
      List<Unit> before = order.subList(0, place);
      Unit reader = order.get(place);
      history.all().stream()
          .filter(writer -> !writer.session().equals(reader.session()) && !before.contains(writer))
          .flatMap(writer -> snapshot(before, writer, reader).stream())
          .findFirst()
          .ifPresent(found::add);
    }
    found.sort(Comparator.comparingInt(Prevention::step));
    return found;
  }

  private static Optional<Prevention> waitOrAbort(Sent step) {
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
  private Optional<Prevention> snapshot(List<Unit> before, Unit writer, Unit reader) {
    List<Sent> steps = Replays.repeated(reader);
    for (int index = 0; index < steps.size(); index++) {
      Sent read = steps.get(index);
      List<Sent> written =
          writer.steps().stream()
              .takeWhile(step -> step.finishedAfter() < read.number() && step.error().isEmpty())
              .filter(step -> !step.words().text().matches("commit|end|rollback|abort"))
              .toList();
      if (!read.onlyReads()
          || read.trace().waited()
          || doubts.in(read).isPresent()
          || written.stream().noneMatch(write -> changesTableOf(write, read))
          || writer.wasUndoneBefore(read.number())) {
        continue;
      }
      List<Unit> order = new ArrayList<>(before);
      order.add(new Unit(writer.settings(), written, true, true));
      order.add(reader);
      List<Result> results = replays.results(level, order, order.size() - 1);
      if (index < results.size()
          && !meaning.sameResult(read.step(), read.result().orElseThrow(), results.get(index))) {
        return Optional.of(
            new Prevention.Snapshot(read.number(), read.session(), writer.session()));
      }
    }
    return Optional.empty();
  }

  private static boolean changesTableOf(Sent write, Sent read) {
    Matcher table = WRITTEN_TABLE.matcher(write.words().text());
    return !write.onlyReads() && table.find() && read.words().list().contains(table.group(1));
  }
}
