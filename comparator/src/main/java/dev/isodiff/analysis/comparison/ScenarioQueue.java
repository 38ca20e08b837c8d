package dev.isodiff.analysis.comparison;

import dev.isodiff.engine.Engine;
import dev.isodiff.run.Runner;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios that one engine's threads have yet to take. Those that need the server to
 * themselves come last, since each would stop every thread until the slowest run ends.
 */
final class ScenarioQueue {
  /** A scenario, as its job for each level. */
  record Item(List<Job> levels, Runner runner) {}

  private final Engine engine;
  private final Deque<List<Job>> scenarios;
  private final Deque<Item> deferred = new ArrayDeque<>();

  ScenarioQueue(Engine engine, Collection<List<Job>> scenarios) {
    this.engine = engine;
    this.scenarios = new ArrayDeque<>(scenarios);
  }

  synchronized @Nullable Item next() {
    for (List<Job> jobs = scenarios.poll(); jobs != null; jobs = scenarios.poll()) {
      Item item = new Item(jobs, new Runner(engine, jobs.get(0).scenario().script()));
      if (!item.runner().runsAlone()) {
        return item;
      }
      deferred.add(item);
    }
    return deferred.poll();
  }

  synchronized void clear() {
    scenarios.clear();
    deferred.clear();
  }
}
