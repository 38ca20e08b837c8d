package dev.isodiff.translation;

import dev.isodiff.translation.rewrite.Lexeme;
import dev.isodiff.translation.rewrite.SqlDraft;
import dev.isodiff.translation.schema.SchemaWriter;
import dev.isodiff.translation.schema.SourceSchema;
import java.util.List;
import java.util.Set;

/** One family's part in translating. */
public interface Translator {
  /**
   * Reads the catalog and the rows of a database in which the set-up has run.
   *
   * @param namespaces the further databases or schemas that hold tables, by the script's names
   */
  SourceSchema read(CatalogQueries server, Set<String> namespaces);

  SchemaWriter writer();

  /** Rewrites one session's statements, given in order, from its dialect into the base dialect. */
  void toBaseDialect(List<SqlDraft> session);

  /** The other way. */
  void fromBaseDialect(List<SqlDraft> session);

  /** Rewrites what its dialect allows but its own servers do not. */
  void withinDialect(SqlDraft statement);

  /** How its dialect writes a string or a quoted name. Any other token is given back as it is. */
  String spell(Lexeme token);
}
