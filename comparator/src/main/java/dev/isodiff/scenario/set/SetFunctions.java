package dev.isodiff.scenario.set;

import static java.util.Map.entry;

import dev.isodiff.scenario.Spelling;
import dev.isodiff.scenario.set.SetValue.Int;
import dev.isodiff.scenario.set.SetValue.Real;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/** The functions of an expression. Each gives NULL if an argument is NULL. */
final class SetFunctions {
  private record Definition(
      int fewest, int most, BiFunction<List<SetValue>, RandomGenerator, SetValue> body) {}

  private interface SkewedDraw {
    long below(long size, double parameter, RandomGenerator random);
  }

  private static final int ANY = Integer.MAX_VALUE;

  private static final Map<String, Definition> DEFINITIONS =
      Map.ofEntries(
          entry("abs", unary(SetFunctions::abs)),
          entry("double", onDouble(value -> value)),
          entry("exp", onDouble(StrictMath::exp)),
          entry("greatest", fold(1, ANY, SetOperators.arithmetic(Math::max, Math::max))),
          entry("hash", hash(SetFunctions::murmur2)),
          entry("hash_fnv1a", hash(SetFunctions::fnv1a)),
          entry("hash_murmur2", hash(SetFunctions::murmur2)),
          entry("int", unary(value -> new Int(value.asLong()))),
          entry("least", fold(1, ANY, SetOperators.arithmetic(Math::min, Math::min))),
          entry("ln", onDouble(StrictMath::log)),
          entry("mod", fold(2, 2, SetOperators.operation("%"))),
          entry("pi", new Definition(0, 0, (values, random) -> new Real(Math.PI))),
          entry("pow", fold(2, 2, SetFunctions::power)),
          entry("power", fold(2, 2, SetFunctions::power)),
          entry("random", draw(2, (size, unused, random) -> random.nextLong(size))),
          entry("random_exponential", draw(3, SkewedDraws::exponential)),
          entry("random_gaussian", draw(3, SkewedDraws::gaussian)),
          entry("random_zipfian", draw(3, SkewedDraws::zipfian)),
          entry("sqrt", onDouble(Math::sqrt)));

  private SetFunctions() {}

  static SetExpression call(String name, List<SetExpression> arguments) {
    Definition definition = DEFINITIONS.get(name);
    if (definition == null) {
      throw new SetException(
          "there is no function %s; use %s"
              .formatted(
                  Spelling.quote(name), String.join(", ", new TreeSet<>(DEFINITIONS.keySet()))));
    }
    if (arguments.size() < definition.fewest() || arguments.size() > definition.most()) {
      String more = definition.most() == ANY ? " or more" : " or " + definition.most();
      throw new SetException(
          "the number of arguments to %s is %d%s, not %d"
              .formatted(
                  name,
                  definition.fewest(),
                  definition.most() == definition.fewest() ? "" : more,
                  arguments.size()));
    }
    return scope -> {
      List<SetValue> values = new ArrayList<>(arguments.size());
      for (SetExpression argument : arguments) {
        values.add(argument.evaluate(scope));
      }
      return values.contains(SetValue.Null.VALUE)
          ? SetValue.Null.VALUE
          : definition.body().apply(values, scope.random());
    };
  }

  private static Definition unary(UnaryOperator<SetValue> function) {
    return new Definition(1, 1, (values, random) -> function.apply(values.get(0)));
  }

  private static Definition onDouble(DoubleUnaryOperator function) {
    return unary(value -> new Real(function.applyAsDouble(value.asDouble())));
  }

  private static Definition fold(int fewest, int most, BinaryOperator<SetValue> function) {
    return new Definition(
        fewest, most, (values, random) -> values.stream().reduce(function).orElseThrow());
  }

  private static SetValue abs(SetValue value) {
    return value.asDouble() < 0 ? SetOperators.operation("-").apply(new Int(0), value) : value;
  }

  private static SetValue power(SetValue base, SetValue exponent) {
    return new Real(StrictMath.pow(base.asDouble(), exponent.asDouble()));
  }

  /** A whole number between the first two arguments, which are both included. */
  private static Definition draw(int arguments, SkewedDraw offset) {
    return new Definition(
        arguments,
        arguments,
        (values, random) -> {
          long low = values.get(0).asLong();
          long high = values.get(1).asLong();
          long size = high - low + 1;
          if (low > high || size <= 0) {
            throw new SetException(
                "the range from %d to %d is %s"
                    .formatted(low, high, low > high ? "empty" : "too large"));
          }
          return new Int(low + offset.below(size, values.get(arguments - 1).asDouble(), random));
        });
  }

  /** The second argument is a seed. */
  private static Definition hash(LongBinaryOperator function) {
    return new Definition(
        1,
        2,
        (values, random) ->
            new Int(
                function.applyAsLong(
                    values.get(0).asLong(), values.size() > 1 ? values.get(1).asLong() : 0)));
  }

  /** MurmurHash64A of eight bytes. */
  private static long murmur2(long value, long seed) {
    long multiplier = 0xc6a4a7935bd1e995L;
    long block = value * multiplier;
    block = (block ^ (block >>> 47)) * multiplier;
    long hash = (seed ^ (Long.BYTES * multiplier) ^ block) * multiplier;
    hash = (hash ^ (hash >>> 47)) * multiplier;
    return hash ^ (hash >>> 47);
  }

  /** FNV-1a of eight bytes, the lowest first. */
  private static long fnv1a(long value, long seed) {
    long hash = 0xcbf29ce484222325L ^ seed;
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      hash = (hash ^ ((value >>> shift) & 0xff)) * 0x100000001b3L;
    }
    return hash;
  }
}
