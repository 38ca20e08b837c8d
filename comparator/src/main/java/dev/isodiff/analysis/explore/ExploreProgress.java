package dev.isodiff.analysis.explore;

import dev.isodiff.engine.EngineInfo;
import dev.isodiff.scenario.Level;
import java.math.BigInteger;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Is told how a search goes. Any thread may call it. */
public interface ExploreProgress {
  ExploreProgress NONE = status -> {};

  /** Which search is meant. */
  record Search(String scenario, EngineInfo engine, Level level, BigInteger orders) {}

  /**
   * How far a search has got.
   *
   * @param switches every order with at most this many switches is covered; empty for a sample
   * @param share at least this much of the work is done; empty if that cannot be told
   */
  record Status(
      Search search, long runs, BigInteger covered, OptionalInt switches, OptionalDouble share) {}

  /** Called now and then. */
  void show(Status status);

  default void begins(Search search) {}

  /** The search has to run every order, for that reason. */
  default void runsEveryOrder(Search search, String reason) {}

  /** A run has had an outcome that none had before. Its counts are not known yet. */
  default void found(Search search, OutcomeGroup outcome) {}
}
