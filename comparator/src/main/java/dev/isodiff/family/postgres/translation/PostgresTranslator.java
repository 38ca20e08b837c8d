package dev.isodiff.family.postgres.translation;

import dev.isodiff.scenario.Flavor;
import dev.isodiff.translation.CatalogQueries;
import dev.isodiff.translation.Translator;
import dev.isodiff.translation.rewrite.Lexeme;
import dev.isodiff.translation.rewrite.SqlDraft;
import dev.isodiff.translation.schema.SchemaWriter;
import dev.isodiff.translation.schema.SourceSchema;
import java.util.List;
import java.util.Set;

/** PostgreSQL's dialect is the base dialect, so it needs no rewrites but for its reserved words. */
public final class PostgresTranslator implements Translator {
  @Override
  public SourceSchema read(CatalogQueries server, Set<String> namespaces) {
    return new PostgresSchemaReader(server, namespaces).read();
  }

  @Override
  public SchemaWriter writer() {
    return new PostgresSchemaWriter();
  }

  @Override
  public void toBaseDialect(List<SqlDraft> session) {
    // It is in that dialect already.
  }

  @Override
  public void fromBaseDialect(List<SqlDraft> session) {
    session.forEach(PostgresNames::respell);
  }

  @Override
  public void withinDialect(SqlDraft statement) {
    // No other family has its dialect.
  }

  @Override
  public String spell(Lexeme token) {
    return token.isString() ? Flavor.base().dialect().stringLiteral(token.value()) : token.text();
  }
}
