package dev.isodiff.run;

import dev.isodiff.scenario.Script;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Gives each {@code \set} of a script the same random numbers in every run. They depend only on the
 * session's name and on the step's place in that session, which no engine, level, order of the
 * steps or retry changes.
 */
final class FixedDraws {
  /** Where one step's numbers start, and what its {@code :client_id} is. */
  record Seed(int clientId, long value) {
    RandomGenerator random() {
      return new SplittableRandom(value);
    }
  }

  private final List<String> sessions;

  FixedDraws(Script script) {
    sessions = script.sessions().stream().sorted().toList();
  }

  /** Takes the steps of the run so far, in the order in which they were issued. */
  Seed seedOf(StepState step, List<StepState> issued) {
    long earlier =
        issued.stream()
            .limit(step.place() - 1)
            .filter(it -> it.session.equals(step.session))
            .count();
    return new Seed(
        sessions.indexOf(step.session), ((long) step.session.hashCode() << Integer.SIZE) + earlier);
  }
}
