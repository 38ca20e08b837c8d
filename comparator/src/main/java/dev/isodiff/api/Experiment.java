package dev.isodiff.api;

import dev.isodiff.analysis.experiment.ExperimentPlan;
import dev.isodiff.analysis.experiment.ExperimentRunner;
import dev.isodiff.application.Application;
import dev.isodiff.engine.Engine;
import dev.isodiff.provision.RunningEngines;
import dev.isodiff.scenario.Level;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import javax.sql.DataSource;

/**
 * Runs pieces of an application's own code against each other, in every order of their statements.
 * Build the application once on {@link #dataSource}, name the sessions, and {@link #explore}. One
 * thread uses an experiment.
 *
 * <pre>{@code
 * try (Experiment experiment = Isodiff.on(url).atLevel("read-committed").experiment()) {
 *   Shop shop = new Shop(experiment.dataSource());
 *   experiment
 *       .session("A", () -> shop.checkout(1))
 *       .session("B", () -> shop.checkout(2))
 *       .explore()
 *       .assertSafe();
 * }
 * }</pre>
 */
public final class Experiment implements AutoCloseable {
  /** Every serial order is run, and six sessions have 720. */
  private static final int MOST_SESSIONS = 6;

  private static final int DEFAULT_RUNS = 5_000;

  private final RunningEngines running;
  private final Engine engine;
  private final Level level;
  private final Application application;
  private final Map<String, Callable<?>> sessions = new LinkedHashMap<>();
  private final Set<String> unexplored = new HashSet<>();
  private Optional<Callable<Boolean>> invariant = Optional.empty();
  private int mostRuns = DEFAULT_RUNS;
  private boolean closed;

  Experiment(RunningEngines running, Level level) {
    this.running = running;
    this.level = level;
    engine = running.engines().get(0);
    try {
      application = new Application(engine.openForClients(), engine.info().dialect(), level);
    } catch (RuntimeException e) {
      running.close();
      throw e;
    }
  }

  /**
   * Connections to an empty scratch database, at the experiment's level. What is in it when {@link
   * #explore} is called is the starting state.
   */
  public DataSource dataSource() {
    return application.dataSource();
  }

  /**
   * Adds a session, whose code runs once in each run, on a thread of its own. After an exploration,
   * the same name replaces that session.
   *
   * @throws IllegalArgumentException if the name is blank, or has just been given to another
   */
  public Experiment session(String name, Callable<?> code) {
    Objects.requireNonNull(code, "code");
    if (name.isBlank() || !unexplored.add(name)) {
      throw new IllegalArgumentException(
          "each session needs a name of its own, not '" + name + "'");
    }
    sessions.put(name, code);
    return this;
  }

  /**
   * Sets what has to be true after each run. It may query the database. Throwing counts as false.
   */
  public Experiment invariant(Callable<Boolean> holds) {
    invariant = Optional.of(holds);
    return this;
  }

  /** Sets after how many runs an exploration gives up, undecided. The default is 5,000. */
  public Experiment maxRuns(int runs) {
    if (runs < 1) {
      throw new IllegalArgumentException("maxRuns has to be at least 1, not " + runs);
    }
    mostRuns = runs;
    return this;
  }

  /**
   * Covers every order of the sessions' steps. The starting state is there again afterwards.
   *
   * @throws IllegalStateException unless there are two to six sessions; if a transaction is still
   *     open; or if the server cannot be used
   */
  public Exploration explore() {
    return run(Optional.empty());
  }

  /**
   * Runs one order, and judges it as {@link #explore} does. A session that waits takes its step
   * once it is free, and one that has ended is passed over. Steps that are left over run at the
   * end.
   *
   * @param steps a session's name for each step
   * @throws IllegalArgumentException if one is no session's
   */
  public Exploration inOrder(String... steps) {
    for (String name : steps) {
      if (!sessions.containsKey(name)) {
        throw new IllegalArgumentException(
            "'" + name + "' is not one of the sessions " + sessions.keySet());
      }
    }
    return run(Optional.of(List.of(steps)));
  }

  private Exploration run(Optional<List<String>> order) {
    if (closed) {
      throw new IllegalStateException("the experiment has been closed");
    }
    if (sessions.size() < 2 || sessions.size() > MOST_SESSIONS) {
      throw new IllegalStateException(
          "an experiment needs two to six sessions, not " + sessions.size());
    }
    unexplored.clear();
    ExperimentPlan plan =
        new ExperimentPlan(new LinkedHashMap<>(sessions), invariant, mostRuns, order);
    return new Exploration(
        Isodiff.translatingFailures(
            () -> ExperimentRunner.explore(application, engine, level, plan)));
  }

  /** Closes every connection, and drops the scratch database. */
  @Override
  public void close() {
    closed = true;
    try {
      application.close();
    } finally {
      running.close();
    }
  }
}
