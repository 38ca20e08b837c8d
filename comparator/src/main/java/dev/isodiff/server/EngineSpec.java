package dev.isodiff.server;

import dev.isodiff.scenario.Dialect;
import java.util.List;

/** One engine as the user named it, before anything has started. */
public sealed interface EngineSpec {
  /** The engine's name in reports. It never holds a password. */
  String id();

  Dialect dialect();

  /**
   * Reads the values of {@code --engine}. An engine that is named twice counts once.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  static List<EngineSpec> parseAll(List<String> values) {
    return EngineSpecParser.parseAll(values);
  }

  /** The built-in engine. */
  record Reference() implements EngineSpec {
    @Override
    public String id() {
      return "reference";
    }

    @Override
    public Dialect dialect() {
      return Dialect.POSTGRES;
    }
  }

  /** {@code postgres} or {@code mysql}: its default image, or the embedded server. */
  record Stock(Product product) implements EngineSpec {
    @Override
    public String id() {
      return product.id();
    }

    @Override
    public Dialect dialect() {
      return product.dialect();
    }
  }

  /** A Docker image that takes the variables of the product's official one. */
  record Image(String id, Product product, String image) implements EngineSpec {
    @Override
    public Dialect dialect() {
      return product.dialect();
    }
  }

  /** A server that is running already. */
  record Url(String id, Endpoint endpoint) implements EngineSpec {
    @Override
    public Dialect dialect() {
      return endpoint.dialect();
    }
  }
}
