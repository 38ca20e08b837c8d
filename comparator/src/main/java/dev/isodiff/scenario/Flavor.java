package dev.isodiff.scenario;

/**
 * Whom a line of a script is for. It is finer than a {@link Dialect}, since MariaDB reads SQL as
 * MySQL does but can have lines of its own. The reference engine takes {@link #POSTGRES}.
 */
public enum Flavor {
  POSTGRES("postgres", Dialect.POSTGRES),
  MYSQL("mysql", Dialect.MYSQL),
  MARIADB("mariadb", Dialect.MYSQL);

  private final String id;
  private final Dialect dialect;

  Flavor(String id, Dialect dialect) {
    this.id = id;
    this.dialect = dialect;
  }

  /** The word between the brackets of {@code A[postgres]:}. */
  public String id() {
    return id;
  }

  public Dialect dialect() {
    return dialect;
  }
}
