package dev.isodiff.scenario;

/**
 * A family of SQL. The reference engine speaks {@link #POSTGRES}; MariaDB speaks {@link #MYSQL}.
 */
public enum Dialect {
  POSTGRES("postgres"),
  MYSQL("mysql");

  private final String id;

  Dialect(String id) {
    this.id = id;
  }

  public String id() {
    return id;
  }
}
