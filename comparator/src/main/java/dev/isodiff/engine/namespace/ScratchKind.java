package dev.isodiff.engine.namespace;

import dev.isodiff.scenario.Dialect;

/** What a server's scratch space is, which decides the names that could lead out of it. */
public enum ScratchKind {
  MYSQL_DATABASE(Dialect.MYSQL),
  /** Every schema is inside it, so only the name of a database leads out. */
  POSTGRES_DATABASE(Dialect.POSTGRES),
  /** One schema among the user's own. */
  POSTGRES_SCHEMA(Dialect.POSTGRES);

  final Dialect dialect;

  ScratchKind(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Whether the server's own namespaces are within a script's reach. */
  boolean sharesNamespaces() {
    return this != POSTGRES_DATABASE;
  }
}
