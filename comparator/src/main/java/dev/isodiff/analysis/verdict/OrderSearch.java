package dev.isodiff.analysis.verdict;

import dev.isodiff.analysis.verdict.Verdict.Undecided;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a serial order that explains one run, by backtracking. It tries the order of the
 * commits first. Once a prefix is contradicted, every order that begins with it is skipped.
 */
final class OrderSearch {
  /** How many contradicted prefixes are tried before giving up. */
  private static final int DEAD_ENDS = 1000;

  /** A long script gets fewer, since each costs a replay of all its steps. */
  private static final int REPLAYED_STEPS = 40_000;

  private final ReplayCheck.Subject run;
  private final Function<List<RunTransaction>, ReplayCheck> checks;

  /** Always a whole order: the prefix that is being tried, then the rest in commit order. */
  private final List<RunTransaction> order;

  /**
   * The backtracking stack, with an entry for each place of that prefix. A script may have too many
   * transactions for recursion.
   */
  private final Deque<Choice> choices = new ArrayDeque<>();

  private final List<Refutation> refutations = new ArrayList<>();
  private final int mostDeadEnds;
  private int deadEnds;

  /** Why an order that was not found to fit cannot be ruled out either. */
  private @Nullable Undecided undecided;

  OrderSearch(ReplayCheck.Subject run, Function<List<RunTransaction>, ReplayCheck> checks) {
    this.run = run;
    this.checks = checks;
    order = new ArrayList<>(run.history().committed());
    int steps = order.stream().mapToInt(transaction -> transaction.steps.size()).sum();
    mostDeadEnds = Math.max(1, Math.min(DEAD_ENDS, REPLAYED_STEPS / (steps + 1)));
  }

  /** An order that gives what was seen. */
  Optional<List<RunTransaction>> findOrder() {
    int settled;
    do {
      ReplayCheck.Conclusion conclusion = checks.apply(order).check();
      if (conclusion instanceof ReplayCheck.Refuted refuted) {
        settled = refuted.length();
        deadEnds++;
        refutations.add(
            new Refutation(
                run.history().describe(order.subList(0, settled)), refuted.contradiction()));
      } else if (conclusion instanceof ReplayCheck.Inconclusive open) {
        settled = open.length();
        // Such a reason mostly holds for every order, so little is lost by giving up sooner.
        deadEnds += DEAD_ENDS / 25;
        undecided = undecided == null ? open.reason() : undecided;
      } else {
        return Optional.of(order);
      }
    } while (skipOrdersStartingWith(settled) && deadEnds < mostDeadEnds);
    return Optional.empty();
  }

  /** The verdict when there is no such order. */
  Verdict withoutOrder() {
    if (undecided != null) {
      return undecided;
    }
    if (!choices.isEmpty()) {
      return new Undecided(UndecidedReason.TOO_MANY_ORDERS, OptionalInt.empty());
    }
    Optional<Undecided> overAll = run.limits().overAll();
    return overAll.isPresent()
        ? overAll.get()
        : new Verdict.Anomalous(run.history().describe(run.history().committed()), refutations);
  }

  /**
   * Moves on to the next order whose prefix of that length is different. False if there is none.
   */
  private boolean skipOrdersStartingWith(int length) {
    while (choices.size() > length) {
      choices.pop().putBack();
    }
    while (choices.size() < length) {
      choices.push(new Choice(choices.size()));
    }
    while (!choices.isEmpty() && !choices.getFirst().takeNext()) {
      choices.pop();
    }
    return !choices.isEmpty();
  }

  /**
   * The choice of a transaction for one place. The candidates are each session's earliest
   * transaction that is not yet placed.
   */
  private final class Choice {
    private final int place;
    private final Set<String> tried = new HashSet<>();
    private int takenFrom;

    /** Starts with the one that stands there. */
    Choice(int place) {
      this.place = place;
      takenFrom = place;
      tried.add(order.get(place).session());
    }

    void putBack() {
      Collections.rotate(order.subList(place, takenFrom + 1), -1);
    }

    /** Puts the last one back, and moves the next to this place. False if none is left. */
    boolean takeNext() {
      putBack();
      for (takenFrom = place; takenFrom < order.size(); takenFrom++) {
        if (tried.add(order.get(takenFrom).session())) {
          Collections.rotate(order.subList(place, takenFrom + 1), 1);
          return true;
        }
      }
      return false;
    }
  }
}
