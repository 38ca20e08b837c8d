package dev.isodiff.engine.namespace;

import dev.isodiff.scenario.Dialect;
import java.util.Optional;

/** How a family names its namespaces, and which of them a script can reach from scratch space. */
public interface NamespaceRules {
  Dialect dialect();

  /** Whether the server's own namespaces are within a script's reach. */
  boolean sharesNamespaces();

  /** Notes what one statement creates, drops, alters or selects, and what it must not do. */
  void read(StatementTokens statement, NamespaceUses uses);

  /** A form of the name that is equal for all spellings that may mean one namespace. */
  String key(String name);

  /** Whether it is one of the server's own, such as {@code information_schema}. */
  boolean isCatalog(String name);

  /** Whether a script can do that to a catalog without changing anything in it. */
  boolean leavesCatalogAlone(NameReference.Role role, String catalog);

  /** Whether the name means the default namespace, which scratch space always provides. */
  boolean isDefault(String name);

  /** The default namespace's name, if the scratch space has to stand in for it. */
  Optional<String> replacedDefault();

  /** Whether a session can select several namespaces at once. If not, the last one counts. */
  boolean hasSearchPath();

  /** Whether a name can have three parts, as in {@code database.schema.table}. */
  boolean hasDatabaseQualifier();

  /** Whether the name before a dot at that position starts a variable's or a setting's name. */
  boolean isVariable(StatementTokens statement, int position);

  /**
   * Whether the word at that position is a column of the family's catalogs that holds a namespace's
   * name.
   */
  boolean isNamespaceColumn(StatementTokens statement, int position);

  /** A sentence on how to get scratch space that can hold more, if there is a way. */
  Optional<String> remedy();
}
