package dev.isodiff.family.mysql;

import dev.isodiff.engine.namespace.NameReference;
import dev.isodiff.engine.namespace.NamespaceRules;
import dev.isodiff.engine.namespace.NamespaceUses;
import dev.isodiff.engine.namespace.StatementTokens;
import dev.isodiff.scenario.Dialect;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** On MySQL a namespace is a database, and scratch space is one database among the user's own. */
final class MysqlNamespaces implements NamespaceRules {
  private static final Set<String> CATALOGS =
      Set.of("information_schema", "performance_schema", "sys");
  private static final Set<String> NAMESPACE_COLUMNS =
      Set.of("referenced_table_schema", "locked_table_schema");

  @Override
  public Dialect dialect() {
    return MysqlDialect.INSTANCE;
  }

  @Override
  public boolean sharesNamespaces() {
    return true;
  }

  @Override
  public void read(StatementTokens statement, NamespaceUses uses) {
    new MysqlNamespaceReader(statement, uses).read();
  }

  /** Whether {@code Shop} differs from {@code shop} depends on the server, so both are meant. */
  @Override
  public String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean isCatalog(String name) {
    return CATALOGS.contains(key(name));
  }

  /** Unlike the other catalogs, sys takes tables. */
  @Override
  public boolean leavesCatalogAlone(NameReference.Role role, String catalog) {
    return role == NameReference.Role.SELECTS && !key(catalog).equals("sys");
  }

  @Override
  public boolean isDefault(String name) {
    return false;
  }

  @Override
  public Optional<String> replacedDefault() {
    return Optional.empty();
  }

  @Override
  public boolean hasSearchPath() {
    return false;
  }

  @Override
  public boolean hasDatabaseQualifier() {
    return false;
  }

  /** As in {@code @a.b}. */
  @Override
  public boolean isVariable(StatementTokens statement, int position) {
    return statement.is(position - 1, "@");
  }

  @Override
  public boolean isNamespaceColumn(StatementTokens statement, int position) {
    return NAMESPACE_COLUMNS.contains(key(statement.name(position)))
        || (statement.is(position, "db") && statement.has("processlist"));
  }

  @Override
  public Optional<String> remedy() {
    return Optional.empty();
  }
}
