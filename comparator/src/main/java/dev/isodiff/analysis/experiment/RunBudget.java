package dev.isodiff.analysis.experiment;

import dev.isodiff.application.Application;
import dev.isodiff.application.ApplicationRun;
import dev.isodiff.application.CallTrace;
import dev.isodiff.application.UncontrolledException;
import dev.isodiff.engine.Catalog;
import java.util.List;
import java.util.Locale;

/** Starts the runs of one exploration, and keeps them within its bounds. */
final class RunBudget {
  static final String REFILLED_IDS =
      "Hibernate fetched a block of ids; give its generator a larger allocationSize";

  private static final int MOST_REPEATS = 20;

  final ExperimentPlan plan;
  private final Application application;
  private int runs;
  private int repeats;

  RunBudget(Application application, ExperimentPlan plan) {
    this.application = application;
    this.plan = plan;
  }

  ApplicationRun start(List<Catalog.Sequence> moved) {
    if (runs == plan.mostRuns()) {
      throw new UncontrolledException(
          String.format(
              Locale.ROOT,
              "%,d runs did not cover every order. Explore fewer or shorter sessions, or allow more with maxRuns.",
              runs),
          List.of());
    }
    runs++;
    return application.start(plan.sessions(), moved);
  }

  /** Notes that a run does not count, and will be made again. */
  void repeat(String reason, List<CallTrace> steps) {
    if (++repeats > MOST_REPEATS) {
      throw new UncontrolledException(
          "In " + MOST_REPEATS + " runs in a row, " + reason + ".", steps);
    }
  }

  void counted() {
    repeats = 0;
  }

  int runs() {
    return runs;
  }
}
