package dev.isodiff.family.mysql.translation;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.translation.CatalogQueries;
import dev.isodiff.translation.Translator;
import dev.isodiff.translation.rewrite.Lexeme;
import dev.isodiff.translation.rewrite.Rewrite;
import dev.isodiff.translation.rewrite.SqlDraft;
import dev.isodiff.translation.schema.SchemaWriter;
import dev.isodiff.translation.schema.SourceSchema;
import java.util.List;
import java.util.Set;

/** Translates for one of the families that speak MySQL's dialect. */
public final class MysqlTranslator implements Translator {
  private final Dialect dialect;
  private final List<Rewrite> ownRewrites;

  /** Takes the rewrites of what the dialect allows, but this family's servers do not. */
  public MysqlTranslator(Dialect dialect, List<Rewrite> ownRewrites) {
    this.dialect = dialect;
    this.ownRewrites = ownRewrites;
  }

  @Override
  public SourceSchema read(CatalogQueries server, Set<String> namespaces) {
    return new MysqlSchemaReader(server, dialect).read(namespaces);
  }

  @Override
  public SchemaWriter writer() {
    return new MysqlSchemaWriter(dialect);
  }

  @Override
  public void toBaseDialect(List<SqlDraft> session) {
    UserVariablesToPostgres variables = new UserVariablesToPostgres();
    for (SqlDraft statement : session) {
      statement.apply(RewritesToPostgres.STATEMENTS);
      variables.rewrite(statement);
      statement.apply(RewritesToPostgres.EXPRESSIONS);
      statement.apply(UpsertsToPostgres.ALL);
    }
    TransactionsToPostgres.rewrite(session);
  }

  @Override
  public void fromBaseDialect(List<SqlDraft> session) {
    TransactionsToMysql.rewrite(session);
    for (SqlDraft statement : session) {
      MysqlNames.respell(statement);
      statement.apply(RewritesToMysql.EXPRESSIONS);
      statement.apply(RewritesToMysql.STATEMENTS);
      statement.apply(ReturningToMysql.ALL);
    }
  }

  @Override
  public void withinDialect(SqlDraft statement) {
    statement.apply(ownRewrites);
  }

  @Override
  public String spell(Lexeme token) {
    if (token.isString()) {
      return dialect.stringLiteral(token.value());
    }
    return token.kind() == SqlToken.Kind.QUOTED_NAME
        ? MysqlNames.quote(token.value())
        : token.text();
  }
}
