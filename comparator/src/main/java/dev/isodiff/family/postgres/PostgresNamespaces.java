package dev.isodiff.family.postgres;

import dev.isodiff.engine.namespace.NameReference;
import dev.isodiff.engine.namespace.NamespaceRules;
import dev.isodiff.engine.namespace.NamespaceUses;
import dev.isodiff.engine.namespace.StatementTokens;
import dev.isodiff.scenario.Dialect;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** On PostgreSQL a namespace is a schema. What a script can reach depends on the scratch space. */
public enum PostgresNamespaces implements NamespaceRules {
  /** Every schema is inside the scratch database, so only the name of a database leads out. */
  IN_DATABASE,
  /** The scratch space is one schema among the user's own. */
  IN_SCHEMA;

  private static final Set<String> NAMESPACE_COLUMNS = Set.of("schemaname", "nspname");

  @Override
  public Dialect dialect() {
    return PostgresDialect.INSTANCE;
  }

  @Override
  public boolean sharesNamespaces() {
    return this == IN_SCHEMA;
  }

  @Override
  public void read(StatementTokens statement, NamespaceUses uses) {
    new PostgresNamespaceReader(statement, uses, sharesNamespaces()).read();
  }

  @Override
  public String key(String name) {
    return name;
  }

  @Override
  public boolean isCatalog(String name) {
    return name.startsWith("pg_") || name.equals("information_schema");
  }

  @Override
  public boolean leavesCatalogAlone(NameReference.Role role, String catalog) {
    return role == NameReference.Role.SELECTS || role == NameReference.Role.ALTERS;
  }

  @Override
  public boolean isDefault(String name) {
    return name.equals("public") || name.equals("$user");
  }

  @Override
  public Optional<String> replacedDefault() {
    return this == IN_SCHEMA ? Optional.of("public") : Optional.empty();
  }

  @Override
  public boolean hasSearchPath() {
    return true;
  }

  @Override
  public boolean hasDatabaseQualifier() {
    return true;
  }

  /** As in {@code SET app.tenant = 1}. */
  @Override
  public boolean isVariable(StatementTokens statement, int position) {
    return statement.is(position - 1, "set", "reset", "show", "local", "session");
  }

  @Override
  public boolean isNamespaceColumn(StatementTokens statement, int position) {
    return NAMESPACE_COLUMNS.contains(statement.name(position).toLowerCase(Locale.ROOT))
        || (statement.is(position, "datname") && statement.has("pg_stat_activity", "pg_database"));
  }

  @Override
  public Optional<String> remedy() {
    return this == IN_SCHEMA
        ? Optional.of("With CREATEDB, the account gets a scratch database, which can hold more")
        : Optional.empty();
  }
}
