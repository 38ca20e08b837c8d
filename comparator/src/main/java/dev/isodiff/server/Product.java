package dev.isodiff.server;

import dev.isodiff.scenario.Dialect;
import java.util.Arrays;
import java.util.Optional;

/** The servers that isodiff can start. */
public enum Product {
  POSTGRES("postgres", Dialect.POSTGRES),
  MYSQL("mysql", Dialect.MYSQL),
  MARIADB("mariadb", Dialect.MYSQL);

  private final String id;
  private final Dialect dialect;

  Product(String id, Dialect dialect) {
    this.id = id;
    this.dialect = dialect;
  }

  static Optional<Product> named(String id) {
    return Arrays.stream(values()).filter(product -> product.id.equals(id)).findFirst();
  }

  /** The engine's name, which is also that of the official image. */
  public String id() {
    return id;
  }

  public Dialect dialect() {
    return dialect;
  }

  public String defaultImage() {
    return switch (this) {
      case POSTGRES -> "postgres:18";
      case MYSQL -> "mysql:8.4";
      case MARIADB -> "mariadb:11.4";
    };
  }
}
