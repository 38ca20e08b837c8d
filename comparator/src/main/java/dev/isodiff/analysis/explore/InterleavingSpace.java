package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.explore.search.Interleaving;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Step;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * All interleavings of a script's steps, whether or not an engine allows them. They are ranked in
 * lexicographic order of their sessions' indexes.
 */
public final class InterleavingSpace {
  final Script script;
  final List<Step> opening;
  final List<Step> closing;
  final List<String> sessions;

  /** Those, and after them the sessions that have no step to interleave. */
  final List<String> everySession;

  /** The steps that are interleaved, by session. */
  final List<List<Step>> bodies;

  final int length;

  public InterleavingSpace(Script script) {
    this.script = script;
    opening = inPhase(Step.Phase.OPENING);
    closing = inPhase(Step.Phase.CLOSING);
    List<Step> body = inPhase(Step.Phase.BODY);
    length = body.size();
    sessions = body.stream().map(Step::session).distinct().toList();
    everySession = Stream.concat(sessions.stream(), script.sessions().stream()).distinct().toList();
    bodies =
        sessions.stream()
            .map(session -> body.stream().filter(step -> step.session().equals(session)).toList())
            .toList();
  }

  private List<Step> inPhase(Step.Phase phase) {
    return script.steps().stream().filter(step -> step.phase() == phase).toList();
  }

  public BigInteger count() {
    BigInteger count = BigInteger.ONE;
    long placed = 0;
    for (List<Step> body : bodies) {
      for (long own = 1; own <= body.size(); own++) {
        count = count.multiply(BigInteger.valueOf(++placed)).divide(BigInteger.valueOf(own));
      }
    }
    return count;
  }

  /** How many steps each session has. */
  int[] sizes() {
    int[] sizes = new int[bodies.size()];
    for (int session = 0; session < sizes.length; session++) {
      sizes[session] = bodies.get(session).size();
    }
    return sizes;
  }

  /**
   * The interleaving with that rank, counted from 0. {@code count} is the result of {@link #count}.
   */
  char[] at(BigInteger rank, BigInteger count) {
    int[] left = sizes();
    char[] sessionOrder = new char[length];
    BigInteger rest = rank;
    BigInteger below = count;
    for (int place = 0; place < length; place++) {
      for (char session = 0; ; session++) {
        BigInteger share =
            below
                .multiply(BigInteger.valueOf(left[session]))
                .divide(BigInteger.valueOf(length - place));
        if (rest.compareTo(share) < 0) {
          sessionOrder[place] = session;
          left[session]--;
          below = share;
          break;
        }
        rest = rest.subtract(share);
      }
    }
    return sessionOrder;
  }

  /** Every step of the script, with the interleaved ones in that order. */
  List<Step> steps(Interleaving order) {
    List<Step> steps = new ArrayList<>(script.steps().size());
    steps.addAll(opening);
    int[] taken = new int[bodies.size()];
    for (int place = 0; place < length; place++) {
      int session = order.sessionOrder().charAt(place);
      steps.add(bodies.get(session).get(taken[session]++));
    }
    steps.addAll(closing);
    return steps;
  }

  /** The script in that order. The notes are left out, since they describe the original order. */
  Script script(Interleaving order) {
    List<Step> steps = new ArrayList<>();
    for (Step step : steps(order)) {
      steps.add(new Step(steps.size() + 1, step.session(), step.sql(), List.of(), step.phase()));
    }
    return script.withSteps(steps);
  }

  List<String> sessions(Interleaving order) {
    return order.sessionOrder().chars().mapToObj(sessions::get).toList();
  }
}
