package dev.isodiff.analysis.comparison;

import dev.isodiff.engine.Engine;
import dev.isodiff.run.Runner;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios that one engine's threads have yet to run. A scenario that needs the server to
 * itself is deferred to the end, since it would idle every other thread.
 */
final class ScenarioQueue {
  /** One scenario: a job for each level, and the runner that they share. */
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
