package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.explore.search.Interleaving;
import java.math.BigInteger;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A seeded sample in which every possible order has the same chance, and none comes twice.
 *
 * <p>It starts at a random rank, and steps through the ranks, modulo their number, by about 0.618
 * of that number (the golden ratio), which spreads the draws evenly. The stride is coprime to the
 * number, so no rank repeats. Impossible interleavings are skipped.
 */
final class RandomSample implements OrderSource {
  private static final BigInteger GOLDEN_MILLIONTHS = BigInteger.valueOf(618_034);
  private static final BigInteger MILLION = BigInteger.valueOf(1_000_000);

  /** Where fewer orders than one in this many are possible, the sample stays short. */
  private static final long DRAWS_PER_ORDER = 1000;

  private static final int REMEMBERED_PREFIXES = 20_000;

  private final InterleavingSpace space;
  private final BigInteger count;
  private final BigInteger stride;
  private final long wanted;
  private final long drawLimit;
  private final NavigableSet<String> impossiblePrefixes = new TreeSet<>();
  private BigInteger rank;
  private long draws;
  private long found;
  private int running;

  RandomSample(InterleavingSpace space, long wanted, long seed) {
    this.space = space;
    this.wanted = wanted;
    count = space.count();
    drawLimit =
        count
            .min(BigInteger.valueOf(wanted).multiply(BigInteger.valueOf(DRAWS_PER_ORDER)))
            .min(BigInteger.valueOf(Long.MAX_VALUE))
            .longValueExact();
    Random random = new Random(seed);
    rank = below(count, random);
    // The random part stirs the low digits, which choose the last turns of a long script.
    BigInteger candidate =
        count.multiply(GOLDEN_MILLIONTHS).add(below(count, random)).divide(MILLION);
    while (!candidate.gcd(count).equals(BigInteger.ONE)) {
      candidate = candidate.add(BigInteger.ONE);
    }
    stride = candidate;
  }

  private static BigInteger below(BigInteger bound, Random random) {
    return new BigInteger(bound.bitLength() + Long.SIZE, random).mod(bound);
  }

  /**
   * The next interleaving to run, or null at the end. It waits while the runs in progress could
   * complete the sample, so that the sample does not depend on the threads' timing.
   */
  @Override
  public synchronized @Nullable Interleaving next() throws InterruptedException {
    while (running > 0 && found + running >= wanted) {
      wait();
    }
    while (found < wanted && draws < drawLimit) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      char[] sessionOrder = space.at(rank, count);
      rank = rank.add(stride).mod(count);
      draws++;
      String order = new String(sessionOrder);
      String nearest = impossiblePrefixes.floor(order);
      if (nearest == null || !order.startsWith(nearest)) {
        running++;
        return Interleaving.of(sessionOrder);
      }
    }
    return null;
  }

  @Override
  public synchronized void report(Interleaving order, List<Long> waiting) {
    running--;
    if (waiting.size() == space.length) {
      found++;
    } else if (impossiblePrefixes.size() < REMEMBERED_PREFIXES) {
      impossiblePrefixes.add(order.sessionOrder().substring(0, waiting.size() + 1));
    }
    notifyAll();
  }

  @Override
  public synchronized double progress() {
    return Math.max((double) found / (double) wanted, (double) draws / (double) drawLimit);
  }

  @Override
  public synchronized boolean isComplete() {
    return running == 0 && BigInteger.valueOf(draws).equals(count);
  }

  @Override
  public OptionalInt switchesCovered() {
    return OptionalInt.empty();
  }
}
