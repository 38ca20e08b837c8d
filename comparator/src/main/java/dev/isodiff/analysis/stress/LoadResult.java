package dev.isodiff.analysis.stress;

import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Invariant;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import java.util.Optional;
import java.util.SortedMap;

/**
 * One measurement: a scenario on one engine, at one level, with one number of clients.
 *
 * @param level as it was asked for
 * @param seconds from the start until the time was up, or until the last commit if that came later
 * @param complete false if an interrupt cut it short
 * @param steady false if the rate of commits changed much meanwhile
 * @param latency empty if nothing was committed
 * @param tableRows how many rows each table had at the end
 * @param pinnedClients whether each client kept to one session
 */
public record LoadResult(
    Scenario scenario,
    EngineInfo engine,
    Level level,
    int clients,
    double seconds,
    boolean complete,
    boolean steady,
    LoadCounts counts,
    Optional<Latency> latency,
    InvariantCheck invariant,
    SortedMap<String, Long> tableRows,
    boolean pinnedClients,
    boolean flushesAtCommit) {
  /** Milliseconds from a committed transaction's first statement to its commit, retries and all. */
  public record Latency(double p50, double p95, double p99, double max) {}

  /**
   * What the invariant said at the end.
   *
   * @param answer empty if the scenario has none
   * @param cutMidRound whether a round was cancelled after a part of it had been committed
   */
  public record InvariantCheck(Optional<Result> answer, boolean cutMidRound) {
    /** A round that was cut in half can break an invariant by itself, so that decides nothing. */
    public Optional<Boolean> holds() {
      return answer.flatMap(Invariant::holds).filter(holds -> holds || !cutMidRound);
    }
  }

  public double perSecond() {
    return (double) counts.committed() / seconds;
  }

  public Level actualLevel() {
    return level.resolve(engine.defaultLevel());
  }

  public boolean breaksInvariant() {
    return invariant.holds().equals(Optional.of(false));
  }

  public boolean keepsInvariant() {
    return invariant.holds().equals(Optional.of(true));
  }

  LoadResult askedAs(Level other) {
    return new LoadResult(
        scenario,
        engine,
        other,
        clients,
        seconds,
        complete,
        steady,
        counts,
        latency,
        invariant,
        tableRows,
        pinnedClients,
        flushesAtCommit);
  }
}
