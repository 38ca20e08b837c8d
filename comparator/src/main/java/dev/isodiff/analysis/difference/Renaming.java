package dev.isodiff.analysis.difference;

import dev.isodiff.analysis.generated.Draw;
import dev.isodiff.analysis.generated.ValueLabel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Looks for one way to rename the draws of one run into those of another, such that all the results
 * given so far come out equal. A key that is 7 here and 8 there is the same only if it is so
 * everywhere.
 *
 * <p>Rows that are alike but for their keys can be paired in several ways, and only a later result
 * may show which was right. So this is a search with backtracking, and it gives up after a while.
 */
final class Renaming {
  private static final int MOST_TRIES = 2_000_000;

  /** The right rows that are alike but for their draws, and which of them are taken. */
  private record Pool(List<Integer> rows, BitSet taken) {}

  /** A left row that needs a partner from that pool. Its first choice stands at {@code start}. */
  private record Goal(RowComparison rows, int row, Pool pool, int start) {}

  private final boolean sameEngine;
  private List<Goal> goals = new ArrayList<>();
  private Map<String, String> forward = new HashMap<>();
  private Map<String, String> backward = new HashMap<>();

  /** The left identities in the order in which they were bound, so that bindings can be undone. */
  private final List<String> bound = new ArrayList<>();

  /**
   * Between engines only keys are followed. Whether two statements read the same time is a matter
   * of the engine: PostgreSQL's {@code now()} stands still during a transaction, and MySQL's does
   * not.
   */
  Renaming(boolean sameEngine) {
    this.sameEngine = sameEngine;
  }

  /**
   * Adds rows that have been paired off. If they do not fit, it is as if they had not been given.
   */
  Agreement add(RowComparison rows) {
    List<Goal> added = goalsOf(rows);
    if (added.isEmpty() || solve(added) == Agreement.SAME) {
      goals.addAll(added);
      return Agreement.SAME;
    }
    Map<String, String> oldForward = forward;
    Map<String, String> oldBackward = backward;
    forward = new HashMap<>();
    backward = new HashMap<>();
    // The new rows go first, since they are what the earlier choices have to give way to.
    List<Goal> all = new ArrayList<>(added);
    all.addAll(goals);
    Agreement agreement = solve(all);
    if (agreement == Agreement.SAME) {
      goals = all;
    } else {
      forward = oldForward;
      backward = oldBackward;
    }
    return agreement;
  }

  private static List<Goal> goalsOf(RowComparison rows) {
    Map<String, Pool> pools = new HashMap<>();
    List<Goal> goals = new ArrayList<>();
    rows.partners()
        .forEach(
            (row, partner) -> {
              if (rows.left.hasLabel(row) && rows.right.hasLabel(partner)) {
                Pool pool =
                    pools.computeIfAbsent(
                        rows.right.withoutGenerated(partner),
                        unused -> new Pool(new ArrayList<>(), new BitSet()));
                goals.add(new Goal(rows, row, pool, pool.rows().size()));
                pool.rows().add(partner);
              }
            });
    return goals;
  }

  /** Extends the renaming to those goals, or else leaves it as it was. */
  private Agreement solve(List<Goal> open) {
    open.forEach(goal -> goal.pool().taken().clear());
    bound.clear();
    int[] tried = new int[open.size()];
    int[] marks = new int[open.size()];
    int place = 0;
    for (int tries = 0; place >= 0 && place < open.size(); tries++) {
      if (tries == MOST_TRIES) {
        unbindDownTo(0);
        return Agreement.NOT_COMPARED;
      }
      Goal goal = open.get(place);
      if (tried[place] == goal.pool().rows().size()) {
        tried[place--] = 0;
        if (place >= 0) {
          open.get(place).pool().taken().clear(choice(open.get(place), tried[place] - 1));
          unbindDownTo(marks[place]);
        }
        continue;
      }
      int choice = choice(goal, tried[place]++);
      marks[place] = bound.size();
      if (!goal.pool().taken().get(choice) && bind(goal, goal.pool().rows().get(choice))) {
        goal.pool().taken().set(choice);
        place++;
      } else {
        unbindDownTo(marks[place]);
      }
    }
    return Agreement.of(place >= 0);
  }

  private static int choice(Goal goal, int attempt) {
    return (goal.start() + attempt) % goal.pool().rows().size();
  }

  private boolean bind(Goal goal, int partner) {
    for (int column = 0; column < goal.rows().left.columns().size(); column++) {
      if (goal.rows().left.labels().at(goal.row(), column) instanceof ValueLabel.Drawn one
          && goal.rows().right.labels().at(partner, column) instanceof ValueLabel.Drawn other
          && one.draws().size() == other.draws().size()
          && (one.draws().size() == 1 || one.hasLayoutOf(other))) {
        for (int index = 0; index < one.draws().size(); index++) {
          if (!bind(one.draws().get(index), other.draws().get(index))) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private boolean bind(Draw one, Draw other) {
    if (!isFollowed(one) || !isFollowed(other)) {
      return true;
    }
    String known = forward.get(one.identity());
    if (known != null || backward.containsKey(other.identity())) {
      return other.identity().equals(known);
    }
    forward.put(one.identity(), other.identity());
    backward.put(other.identity(), one.identity());
    bound.add(one.identity());
    return true;
  }

  private boolean isFollowed(Draw draw) {
    return LabelledValue.isKey(draw) || (sameEngine && !draw.identity().isEmpty());
  }

  private void unbindDownTo(int size) {
    while (bound.size() > size) {
      backward.remove(forward.remove(bound.remove(bound.size() - 1)));
    }
  }
}
