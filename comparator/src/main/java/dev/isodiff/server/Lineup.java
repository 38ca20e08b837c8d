package dev.isodiff.server;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The engines of one command, started side by side. Closing it stops their servers. */
public final class Lineup implements AutoCloseable {
  private final List<Engine> engines = new ArrayList<>();
  private final List<LeftOut> leftOut = new ArrayList<>();

  private Lineup() {}

  /** Starts every engine, or throws {@link EngineException} and leaves none running. */
  public static Lineup startAll(List<EngineSpec> specs, Provisioner provisioner) {
    Lineup lineup = startAvailable(specs, provisioner);
    if (!lineup.leftOut.isEmpty()) {
      lineup.close();
      throw lineup.failure();
    }
    return lineup;
  }

  /** Starts the engines that can start. It throws {@link EngineException} only if none can. */
  public static Lineup startAvailable(List<EngineSpec> specs, Provisioner provisioner) {
    List<Task<Engine>> starts = new ArrayList<>();
    for (EngineSpec spec : specs) {
      starts.add(new Task<>("start " + spec.id(), () -> provisioner.start(spec)));
    }
    Task.runAll(starts);

    Lineup lineup = new Lineup();
    List<RuntimeException> bugs = new ArrayList<>();
    for (int i = 0; i < specs.size(); i++) {
      try {
        lineup.engines.add(starts.get(i).result());
      } catch (EngineException e) {
        lineup.leftOut.add(new LeftOut(specs.get(i).id(), String.valueOf(e.getMessage())));
      } catch (RuntimeException e) {
        bugs.add(e);
      }
    }
    if (!bugs.isEmpty() || lineup.engines.isEmpty() || Thread.currentThread().isInterrupted()) {
      lineup.close();
      throw bugs.isEmpty() ? lineup.failure() : bugs.get(0);
    }
    return lineup;
  }

  /** The engines that run, in the order in which they were asked for. */
  public List<Engine> engines() {
    return List.copyOf(engines);
  }

  public List<LeftOut> leftOut() {
    return List.copyOf(leftOut);
  }

  private EngineException failure() {
    return new EngineException(
        leftOut.stream()
            .map(engine -> engine.id() + " could not start: " + engine.reason())
            .collect(Collectors.joining("\n")));
  }

  @Override
  public void close() {
    List<Task<Engine>> stops = new ArrayList<>();
    for (Engine engine : engines) {
      stops.add(
          new Task<>(
              "stop " + engine.info().id(),
              () -> {
                engine.close();
                return engine;
              }));
    }
    Task.runAllToTheEnd(stops);
    stops.forEach(Task::result);
  }
}
