package dev.isodiff.scenario.set;

import java.util.random.RandomGenerator;

/** Draws from 0 up to a size, in which some numbers come more often. They make hot rows. */
final class SkewedDraws {
  private static final double NARROWEST_GAUSSIAN = 2;
  private static final double LEAST_ZIPFIAN = 1.001;
  private static final double MOST_ZIPFIAN = 1000;

  private SkewedDraws() {}

  /** The density falls by a factor of e to the parameter from the first number to the last. */
  static long exponential(long size, double parameter, RandomGenerator random) {
    if (parameter <= 0) {
      throw new SetException("the parameter of random_exponential must be above 0");
    }
    double share = -StrictMath.log1p(random.nextDouble() * StrictMath.expm1(-parameter));
    return scaled(share / parameter, size);
  }

  /** The range is that many standard deviations to each side of its middle. */
  static long gaussian(long size, double parameter, RandomGenerator random) {
    if (parameter < NARROWEST_GAUSSIAN) {
      throw new SetException("the parameter of random_gaussian must be at least 2");
    }
    double deviations;
    do {
      deviations = random.nextGaussian();
    } while (Math.abs(deviations) >= parameter);
    return scaled((deviations / parameter + 1) / 2, size);
  }

  /** The n-th number's chance is as 1 / n to the parameter. This is Devroye's rejection method. */
  static long zipfian(long size, double parameter, RandomGenerator random) {
    if (parameter < LEAST_ZIPFIAN || parameter > MOST_ZIPFIAN) {
      throw new SetException("the parameter of random_zipfian must be from 1.001 to 1000");
    }
    double first = StrictMath.pow(2, parameter - 1);
    while (true) {
      double rank = Math.floor(StrictMath.pow(1 - random.nextDouble(), -1 / (parameter - 1)));
      double ratio = StrictMath.pow(1 + 1 / rank, parameter - 1);
      if (rank <= (double) size
          && random.nextDouble() * rank * (ratio - 1) / (first - 1) <= ratio / first) {
        return Math.min((long) rank, size) - 1;
      }
    }
  }

  private static long scaled(double share, long size) {
    return Math.min((long) (share * (double) size), size - 1);
  }
}
