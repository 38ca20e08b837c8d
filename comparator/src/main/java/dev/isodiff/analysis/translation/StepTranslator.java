package dev.isodiff.analysis.translation;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Origin;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.Translation;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.rewrite.SqlDraft;
import dev.isodiff.translation.schema.SourceSchema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Translates a script's steps and its invariant for one flavor. */
final class StepTranslator {
  private static final String[] CHANGES_SCHEMA = {"create", "alter", "drop", "rename"};

  /** Their errors are always the server's answer, as when a deadlock has taken a savepoint. */
  private static final String[] CONTROLS_TRANSACTION = {"savepoint", "release", "rollback"};

  private final Script script;
  private final Rewriter rewriter;
  private final SourceSchema schema;
  private final Map<Integer, SqlDraft> drafts = new HashMap<>();
  private final List<Translation.Pair> pairs = new ArrayList<>();

  StepTranslator(Script script, Rewriter rewriter, SourceSchema schema) {
    this.script = script;
    this.rewriter = rewriter;
    this.schema = schema;
  }

  /** The script with the target's lines translated. */
  Script translate() {
    // Steps with a dialect are rewritten too, since they may begin or end a transaction.
    Map<String, List<SqlDraft>> sessions = new HashMap<>();
    for (Step step : script.steps()) {
      Optional<Statement> written = step.sql().in(rewriter.source());
      if (written.isPresent() && !written.get().setsVariable()) {
        SqlDraft draft = draftOf(written.get());
        drafts.put(step.number(), draft);
        sessions.computeIfAbsent(step.session(), name -> new ArrayList<>()).add(draft);
      }
    }
    boolean changesSchema =
        drafts.values().stream().anyMatch(it -> it.tokens().at(0).is(CHANGES_SCHEMA));
    sessions.values().forEach(rewriter::rewrite);
    List<Step> steps = script.steps().stream().map(step -> translate(step, changesSchema)).toList();
    return new Script(
        script.setup(), steps, script.invariant().map(this::invariant), script.onError());
  }

  /** What was changed, or could not be. */
  List<Translation.Pair> pairs() {
    return pairs;
  }

  private SqlDraft draftOf(Statement written) {
    SqlDraft draft =
        new SqlDraft(
            Lexemes.of(written.sql(), rewriter.source().dialect()), schema, Optional.empty());
    if (written.storesRow()) {
      draft.storeRow();
    }
    return draft;
  }

  private Step translate(Step step, boolean changesSchema) {
    SqlDraft draft = drafts.get(step.number());
    if (draft == null || !step.sql().hasNoDialect()) {
      return step;
    }
    Origin origin =
        draft.tokens().at(0).is(CONTROLS_TRANSACTION)
            ? Origin.WRITTEN
            : new Origin.Translated(changesSchema);
    DialectSql sql = line("step " + step.number(), step.number(), step.sql(), draft, origin);
    return new Step(step.number(), step.session(), sql, step.notes(), step.phase());
  }

  private DialectSql invariant(DialectSql query) {
    if (!query.hasNoDialect()) {
      return query;
    }
    SqlDraft draft = draftOf(query.in(rewriter.source()).orElseThrow());
    rewriter.rewrite(List.of(draft));
    draft
        .obstacle()
        .ifPresent(
            it -> draft.skip("It is not checked, since there is no equivalent of " + it + "."));
    return line("the invariant", 0, query, draft, new Origin.Translated(false));
  }

  private DialectSql line(String subject, int step, DialectSql sql, SqlDraft draft, Origin origin) {
    Statement written = sql.in(rewriter.source()).orElseThrow();
    Map<Flavor, Statement> byFlavor = new HashMap<>(sql.byFlavor());
    Optional<String> obstacle = draft.obstacle().map(it -> "There is no equivalent of " + it + ".");
    if (draft.isSkipped()) {
      byFlavor.remove(rewriter.target());
      pairs.add(new Translation.Pair(subject, step, written.sql(), "", draft.substitutes()));
    } else if (obstacle.isPresent()) {
      Origin refused =
          new Origin.Untranslatable("no equivalent of " + draft.obstacle().orElseThrow());
      byFlavor.put(
          rewriter.target(), written.translatedAs(written.sql(), written.storesRow(), refused));
      pairs.add(new Translation.Pair(subject, step, written.sql(), "", List.of(obstacle.get())));
    } else {
      String text =
          isAsWritten(rewriter.spell(draft), written) ? written.sql() : rewriter.spell(draft);
      byFlavor.put(rewriter.target(), written.translatedAs(text, draft.storesRow(), origin));
      if (!text.equals(written.sql()) || !draft.substitutes().isEmpty()) {
        pairs.add(new Translation.Pair(subject, step, written.sql(), text, draft.substitutes()));
      }
    }
    return new DialectSql(byFlavor);
  }

  /** Whether the target reads the same tokens in both, so that the user's layout can stay. */
  private boolean isAsWritten(String translated, Statement written) {
    Dialect dialect = rewriter.target().dialect();
    return SqlScanner.code(translated, dialect).stream()
        .map(SqlToken::text)
        .toList()
        .equals(SqlScanner.code(written.sql(), dialect).stream().map(SqlToken::text).toList());
  }
}
