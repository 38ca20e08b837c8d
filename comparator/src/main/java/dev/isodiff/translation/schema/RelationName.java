package dev.isodiff.translation.schema;

import java.util.function.UnaryOperator;

/**
 * The name of a table or view, in the letter case of its own engine.
 *
 * @param namespace its database or schema; empty for the one in which sessions start
 */
public record RelationName(String namespace, String name) {
  /** With each part quoted by that function. */
  public String spelled(UnaryOperator<String> quote) {
    return (namespace.isEmpty() ? "" : quote.apply(namespace) + ".") + quote.apply(name);
  }

  /** As a run's final tables name it. */
  @Override
  public String toString() {
    return spelled(part -> part);
  }
}
