package dev.isodiff.analysis.verify.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** All the chance in one scenario. */
final class Dice {
  private final Random random;

  /** Neighbouring seeds and indexes give unrelated throws, and seeds share no scenarios. */
  Dice(long seed, int index) {
    long series = new SplittableRandom(seed).nextLong();
    random = new Random(new SplittableRandom(series + index).nextLong());
  }

  /** Both ends are included. */
  int between(int lowest, int highest) {
    return lowest + random.nextInt(highest - lowest + 1);
  }

  boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  /** The text with that chance in a hundred, else nothing. */
  String maybe(int chance, String text) {
    return percent(chance) ? text : "";
  }

  String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }

  Menu<String> sql() {
    return menu();
  }

  <T> Menu<T> menu() {
    return new Menu<>();
  }

  /** Weighted choices, of which only the chosen one is built. */
  final class Menu<T> {
    private final List<Supplier<T>> tickets = new ArrayList<>();

    Menu<T> add(int weight, Supplier<T> choice) {
      tickets.addAll(Collections.nCopies(weight, choice));
      return this;
    }

    Menu<T> addIf(boolean possible, int weight, Supplier<T> choice) {
      return possible ? add(weight, choice) : this;
    }

    T pick() {
      return oneOf(tickets).get();
    }
  }
}
