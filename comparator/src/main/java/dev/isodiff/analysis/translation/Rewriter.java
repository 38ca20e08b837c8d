package dev.isodiff.analysis.translation;

import dev.isodiff.family.Families;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.translation.Translator;
import dev.isodiff.translation.rewrite.SqlDraft;
import dev.isodiff.translation.schema.SchemaWriter;
import java.util.List;

/** Takes statements from one flavor's SQL to another's. */
record Rewriter(Flavor source, Flavor target) {
  private static Translator translatorOf(Flavor flavor) {
    return Families.serverOf(flavor).translator();
  }

  /** Rewrites one session's statements, which are given in order. */
  void rewrite(List<SqlDraft> session) {
    if (!source.dialect().equals(target.dialect())) {
      translatorOf(source).toBaseDialect(session);
      translatorOf(target).fromBaseDialect(session);
    }
    session.forEach(translatorOf(target)::withinDialect);
  }

  /** The statement as the target is to get it. */
  String spell(SqlDraft statement) {
    return statement.tokens().spelled(translatorOf(target)::spell);
  }

  SchemaWriter writer() {
    return translatorOf(target).writer();
  }
}
