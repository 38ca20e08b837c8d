package dev.isodiff.benchmark;

import dev.isodiff.benchmark.Measurement.Median;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Times pieces of work by the wall clock. They take turns, so that a busy spell hits them all. */
record Stopwatch(int fewestRounds, int mostRounds) {
  /** After this no round starts but those that must, so long work is run once. */
  private static final Duration TIME_FOR_ROUNDS = Duration.ofSeconds(20);

  /** One side of a row. */
  interface Work {
    String name();

    void run() throws IOException, NoRatioException;
  }

  /** Looks at the outputs of a round, off the clock. */
  @FunctionalInterface
  interface Check {
    void run() throws IOException, NoRatioException;
  }

  Stopwatch(int mostRounds) {
    this(1, mostRounds);
  }

  /** For long work whose ratio is too near its target to be told from one round. */
  Stopwatch withAtLeast(int rounds) {
    return new Stopwatch(rounds, mostRounds);
  }

  /** Each side's median, in seconds. */
  List<Median> time(Check check, Work... sides) throws IOException, NoRatioException {
    List<double[]> rounds = new ArrayList<>();
    long deadline = System.nanoTime() + TIME_FOR_ROUNDS.toNanos();
    do {
      double[] seconds = new double[sides.length];
      for (int side = 0; side < sides.length; side++) {
        long started = System.nanoTime();
        sides[side].run();
        seconds[side] = (System.nanoTime() - started) / 1e9;
      }
      check.run();
      rounds.add(seconds);
    } while (rounds.size() < mostRounds
        && (rounds.size() < fewestRounds || System.nanoTime() - deadline < 0));

    List<Median> medians = new ArrayList<>();
    for (int side = 0; side < sides.length; side++) {
      medians.add(new Median(sides[side].name(), median(rounds, side), rounds.size()));
    }
    return medians;
  }

  private static double median(List<double[]> rounds, int side) {
    return median(rounds.stream().mapToDouble(round -> round[side]));
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
