package dev.isodiff.analysis.verdict;

import dev.isodiff.analysis.difference.Meaning;
import dev.isodiff.analysis.verdict.Refutation.Contradiction;
import dev.isodiff.analysis.verdict.Verdict.Undecided;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.Level;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a serial order of one run, the order of its commits first. A start that is contradicted
 * settles every order that begins with it.
 */
final class OrderSearch {
  /** How many contradicted starts are looked at before giving up. */
  private static final int DEAD_ENDS = 1000;

  /** A long script gets fewer, since each may cost a replay of all its steps. */
  private static final int REPLAYED_STEPS = 40_000;

  private final Replays replays;
  private final Level level;
  private final Meaning meaning;
  private final Doubts doubts;
  private final History history;
  private final SortedMap<String, Result.Rows> finalTables;

  /** Always a whole order: the start that is being tried, then the rest as they committed. */
  private final List<Unit> order;

  private final List<Refutation> refutations = new ArrayList<>();
  private final int mostDeadEnds;
  private int deadEnds;

  /** Why an order that was not found to fit cannot be ruled out either. */
  private @Nullable Undecided undecided;

  OrderSearch(
      Replays replays,
      Level level,
      Meaning meaning,
      Doubts doubts,
      History history,
      SortedMap<String, Result.Rows> finalTables) {
    this.replays = replays;
    this.level = level;
    this.meaning = meaning;
    this.doubts = doubts;
    this.history = history;
    this.finalTables = finalTables;
    this.order = new ArrayList<>(history.committed());
    int steps = order.stream().mapToInt(unit -> unit.steps.size()).sum();
    this.mostDeadEnds = Math.min(DEAD_ENDS, REPLAYED_STEPS / (steps + 1));
  }

  /** An order that gives exactly what was seen. */
  Optional<List<Unit>> findOrder() {
    // A script may have thousands of transactions, which is too deep for recursion.
    Deque<Choice> choices = new ArrayDeque<>();
    choices.push(new Choice(0, new Path(replays.start(level), null, null)));
    while (!choices.isEmpty() && deadEnds < mostDeadEnds) {
      Choice choice = choices.getFirst();
      if (choice.place == order.size() && checkTables(choice.path)) {
        return Optional.of(order);
      }
      if (!choice.takeNext()) {
        choices.pop();
        continue;
      }
      Path further = checkSteps(choice.place, choice.path);
      if (further != null) {
        choices.push(new Choice(choice.place + 1, further));
      }
    }
    return Optional.empty();
  }

  /** The verdict when there is no such order. */
  Verdict withoutOrder() {
    if (undecided != null) {
      return undecided;
    }
    if (deadEnds >= mostDeadEnds) {
      return new Undecided(Doubt.TOO_MANY_ORDERS, OptionalInt.empty());
    }
    Optional<Undecided> overAll = doubts.overAll();
    return overAll.isPresent()
        ? overAll.get()
        : new Verdict.Anomalous(history.describe(history.committed()), refutations);
  }

  /**
   * What has been met on the way to a place in an order.
   *
   * @param inexact a result fitted only with generated values set aside, so the order proves
   *     nothing
   * @param tainted a write may have gone otherwise than in the run, so a contradiction proves
   *     nothing
   */
  private record Path(
      Replays.Prefix prefix, @Nullable Undecided inexact, @Nullable Undecided tainted) {}

  /** Which transaction stands at one place: in turn, each session's earliest that is left. */
  private final class Choice {
    final int place;
    final Path path;
    private final Set<String> tried = new HashSet<>();
    private int takenFrom;

    Choice(int place, Path path) {
      this.place = place;
      this.path = path;
    }

    /** Puts the last one back, and moves the next to this place. False if none is left. */
    boolean takeNext() {
      if (!tried.isEmpty()) {
        Collections.rotate(order.subList(place, takenFrom + 1), -1);
      }
      for (takenFrom = place; takenFrom < order.size(); takenFrom++) {
        if (tried.add(order.get(takenFrom).session())) {
          Collections.rotate(order.subList(place, takenFrom + 1), 1);
          return true;
        }
      }
      return false;
    }
  }

  /** Compares the transaction at that place with the run. Null if it is a dead end. */
  private @Nullable Path checkSteps(int place, Path path) {
    Replays.Prefix prefix = replays.extend(level, path.prefix(), order, place);
    List<Result> results = prefix.results;
    List<SentStep> steps = order.get(place).repeated;
    Undecided inexact = path.inexact();
    Undecided tainted = path.tainted();
    for (int index = 0; index < steps.size(); index++) {
      SentStep step = steps.get(index);
      Undecided own = doubts.in(step).map(doubt -> at(step, doubt)).orElse(null);
      Undecided excuse = own == null ? tainted : own;
      if (index >= results.size()) {
        deadEnd(place + 1, new Refutation.WouldWait(step.number()), excuse);
        return null;
      }
      Result seen = step.result().orElseThrow();
      Result replayed = results.get(index);
      Doubt slack = null;
      if (replayed instanceof Result.Unsupported) {
        excuse = at(step, Doubt.UNSUPPORTED);
      } else if (fits(step, seen, replayed)) {
        tainted = step.onlyReads() && step.error().isEmpty() ? tainted : excuse;
        continue;
      } else if (doubts.sequences.canCause(seen) || doubts.sequences.canCause(replayed)) {
        excuse = at(step, Doubt.SEQUENCES);
      } else {
        slack = slackThatFits(step, seen, replayed);
        if (!doubts.explains(step, seen, replayed)) {
          excuse = tainted;
        } else if (slack == null
            && seen instanceof Result.Rows
            && replayed instanceof Result.Rows
            && doubts.leavesNoTrace(step)) {
          // A read that proves nothing must not hide what the other steps prove.
          slack = doubts.in(step).orElse(null);
        }
      }
      if (slack == null) {
        deadEnd(place + 1, new Refutation.AtStep(step.number(), seen, replayed), excuse);
        return null;
      }
      inexact = inexact == null ? at(step, slack) : inexact;
      tainted = step.onlyReads() ? tainted : excuse;
    }
    return new Path(prefix, inexact, tainted);
  }

  private boolean fits(SentStep step, Result seen, Result replayed) {
    return meaning.sameResult(step.step(), seen, replayed)
        && !(doubts.unstableInResults && differInGenerated(seen, replayed));
  }

  /** Comparison by meaning passes over generated values, but an anomaly may hide among them. */
  private static boolean differInGenerated(Result seen, Result replayed) {
    return seen instanceof Result.Rows && !sameRowsInAnyOrder(seen, replayed);
  }

  /** What would have to be set aside for two results to be the same, if anything would do. */
  private @Nullable Doubt slackThatFits(SentStep step, Result seen, Result replayed) {
    if (meaning.sameResult(step.step(), seen, replayed)) {
      return Doubt.UNSTABLE_VALUES;
    }
    if (sameRowsInAnyOrder(seen, replayed)) {
      return Doubt.ROW_ORDER;
    }
    return doubts.sequences.masked(seen) instanceof Result.Rows one
            && doubts.sequences.masked(replayed) instanceof Result.Rows other
            && (sameRowsInAnyOrder(one, other) || meaning.sameResult(step.step(), one, other))
        ? Doubt.SEQUENCES
        : null;
  }

  private static boolean sameRowsInAnyOrder(Result left, Result right) {
    if (!(left instanceof Result.Rows one && right instanceof Result.Rows other)) {
      return false;
    }
    Map<List<@Nullable String>, Integer> balance = new HashMap<>();
    one.rows().forEach(row -> balance.merge(row, 1, Integer::sum));
    other.rows().forEach(row -> balance.merge(row, -1, Integer::sum));
    return balance.values().stream().allMatch(count -> count == 0);
  }

  private boolean checkTables(Path path) {
    SortedMap<String, Result.Rows> tables =
        replays.tables(level, path.prefix(), order).orElse(null);
    if (tables == null) {
      leaveOpen(new Undecided(Doubt.UNSUPPORTED, OptionalInt.empty()));
      return false;
    }
    Undecided inexact = path.inexact();
    Set<String> names = new TreeSet<>(finalTables.keySet());
    names.addAll(tables.keySet());
    for (String name : names) {
      Result.Rows seen = finalTables.get(name);
      Result.Rows replayed = tables.get(name);
      if (seen == null
          || replayed == null
          || !meaning.sameTable(
              name, doubts.sequences.masked(seen), doubts.sequences.masked(replayed))) {
        Contradiction contradiction =
            new Refutation.InTable(name, Optional.ofNullable(seen), Optional.ofNullable(replayed));
        deadEnd(order.size(), contradiction, path.tainted());
        return false;
      }
      if (inexact == null && !meaning.sameTable(name, seen, replayed)) {
        inexact = new Undecided(Doubt.SEQUENCES, OptionalInt.empty());
      } else if (inexact == null && doubts.unstableInTables && differInGenerated(seen, replayed)) {
        inexact = new Undecided(Doubt.UNSTABLE_VALUES, OptionalInt.empty());
      }
    }
    if (inexact != null) {
      leaveOpen(inexact);
    }
    return inexact == null;
  }

  private void deadEnd(int length, Contradiction contradiction, @Nullable Undecided excuse) {
    if (excuse == null) {
      deadEnds++;
      refutations.add(new Refutation(history.describe(order.subList(0, length)), contradiction));
    } else {
      leaveOpen(excuse);
    }
  }

  private void leaveOpen(Undecided reason) {
    // Such a doubt mostly holds for every order, so little is lost by giving up sooner.
    deadEnds += DEAD_ENDS / 25;
    undecided = undecided == null ? reason : undecided;
  }

  private static Undecided at(SentStep step, Doubt doubt) {
    return new Undecided(doubt, OptionalInt.of(step.number()));
  }
}
