package dev.isodiff.analysis.verify.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** The source of all random choices in one scenario. */
final class RandomSource {
  private final Random generator;

  /** Neighbouring seeds and indexes give unrelated sequences, and no two seeds share a scenario. */
  RandomSource(long seed, int index) {
    long series = new SplittableRandom(seed).nextLong();
    generator = new Random(new SplittableRandom(series + index).nextLong());
  }

  /** Both ends are included. */
  int between(int lowest, int highest) {
    return lowest + generator.nextInt(highest - lowest + 1);
  }

  boolean percent(int chance) {
    return generator.nextInt(100) < chance;
  }

  /** The text with that chance in a hundred, else nothing. */
  String maybe(int chance, String text) {
    return percent(chance) ? text : "";
  }

  String oneOf(String... choices) {
    return choices[generator.nextInt(choices.length)];
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(generator.nextInt(choices.size()));
  }

  <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, generator);
    return copy;
  }

  WeightedChoice<String> sql() {
    return weighted();
  }

  <T> WeightedChoice<T> weighted() {
    return new WeightedChoice<>();
  }

  /** Weighted choices, of which only the chosen one is built. */
  final class WeightedChoice<T> {
    private final List<Supplier<T>> tickets = new ArrayList<>();

    WeightedChoice<T> add(int weight, Supplier<T> choice) {
      tickets.addAll(Collections.nCopies(weight, choice));
      return this;
    }

    WeightedChoice<T> addIf(boolean possible, int weight, Supplier<T> choice) {
      return possible ? add(weight, choice) : this;
    }

    T pick() {
      return oneOf(tickets).get();
    }
  }
}
