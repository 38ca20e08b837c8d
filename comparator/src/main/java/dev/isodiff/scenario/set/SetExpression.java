package dev.isodiff.scenario.set;

import dev.isodiff.scenario.SqlToken;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** An expression that has been read. Threads may share it. */
@FunctionalInterface
public interface SetExpression {
  /** What a session or a client gives to its expressions. */
  record Scope(Function<SqlToken, SetValue> variables, int clientId, RandomGenerator random) {}

  /**
   * Works it out.
   *
   * @throws SetException if it has no value, as after a division by zero
   */
  SetValue evaluate(Scope scope);
}
