package dev.isodiff.analysis.translation;

import dev.isodiff.engine.Result;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.rewrite.SqlDraft;
import dev.isodiff.translation.schema.ColumnSchema;
import dev.isodiff.translation.schema.ColumnType;
import dev.isodiff.translation.schema.TableFeature;
import dev.isodiff.translation.schema.TableSchema;
import dev.isodiff.translation.schema.Untranslated;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Makes one table on the target, with as many of its features as the server there takes. */
final class TableTranslator {
  /** The statements that made and filled a table, and how it differs from the original. */
  record Made(
      TableSchema table, List<String> definition, List<String> inserts, Set<String> substitutes) {}

  private final SourceDatabase database;
  private final Rewriter rewriter;
  private final TargetTrial trial;
  private final RowWriter rows;
  private final List<Untranslated> untranslated;

  /** Takes the list to which it adds what it leaves out. */
  TableTranslator(
      SourceDatabase database,
      Rewriter rewriter,
      TargetTrial trial,
      List<Untranslated> untranslated) {
    this.database = database;
    this.rewriter = rewriter;
    this.trial = trial;
    this.untranslated = untranslated;
    rows = new RowWriter(database, trial.writer(), rewriter.target().dialect());
  }

  /** Empty if the server takes not even its columns and rows. */
  Optional<Made> create(TableSchema original) {
    Set<String> substitutes = new LinkedHashSet<>(original.substitutes());
    TableSchema table = original.withFeatures(translatedFeatures(original, substitutes));
    Optional<String> problem = attempt(table);
    if (problem.isPresent()) {
      TableSchema wanted = table;
      table = wanted.withFeatures(List.copyOf(wanted.all(TableFeature.ForeignKey.class)));
      problem = attempt(table);
      if (problem.isPresent()) {
        untranslated.add(
            Untranslated.named("table", original.name().name(), refusal(problem.get())));
        return Optional.empty();
      }
      table = withWhatFits(table, wanted.features());
    }
    List<String> definition = trial.writer().create(table, substitutes::add);
    noteColumns(table, substitutes);
    return Optional.of(new Made(table, definition, rows.inserts(table), substitutes));
  }

  /** For a table that a line for the target has made. */
  Made fill(TableSchema table) {
    List<String> inserts =
        !table.rows().isEmpty() && trial.isEmpty(table.name())
            ? rows.insertsWithCounter(table)
            : List.of();
    if (trial.send(inserts).isPresent()) {
      // The table then lacks its rows, which is found when they are read back.
      trial.send(List.of("DELETE FROM " + trial.writer().spell(table.name())));
      inserts = List.of();
    }
    return new Made(table.withFeatures(List.of()), List.of(), inserts, new LinkedHashSet<>());
  }

  /** Whether the target has the rows that the source has, apart from drawn values. */
  boolean hasSameRows(TableSchema table) {
    Result.Rows expected = database.tables().get(table.name().toString());
    Set<String> drawn = new HashSet<>();
    for (int index = 0; index < table.columns().size(); index++) {
      if (!database.drawn().in(table, index).isEmpty()) {
        drawn.add(table.columns().get(index).name());
      }
    }
    return expected != null && trial.holds(table.name(), expected, name -> !drawn.contains(name));
  }

  private List<TableFeature> translatedFeatures(TableSchema table, Set<String> substitutes) {
    List<TableFeature> features = new ArrayList<>();
    for (TableFeature feature : table.features()) {
      List<SqlDraft> drafts = new ArrayList<>();
      TableFeature translated =
          feature.mapExpressions(
              expression -> {
                SqlDraft draft =
                    new SqlDraft(Lexemes.of(expression), database.schema(), Optional.of(table));
                drafts.add(draft);
                rewriter.rewrite(List.of(draft));
                return rewriter.spell(draft);
              });
      Optional<String> obstacle = drafts.stream().flatMap(it -> it.obstacle().stream()).findFirst();
      if (obstacle.isPresent()) {
        leaveOut(table, feature, "there is no equivalent of " + obstacle.get());
      } else {
        drafts.forEach(draft -> substitutes.addAll(draft.substitutes()));
        features.add(translated);
      }
    }
    return features;
  }

  /** Adds one feature after another, and keeps each that the server takes. */
  private TableSchema withWhatFits(TableSchema bare, List<TableFeature> wanted) {
    TableSchema fitting = bare;
    for (TableFeature feature : wanted) {
      if (!fitting.features().contains(feature)) {
        List<TableFeature> more = new ArrayList<>(fitting.features());
        more.add(feature);
        Optional<String> problem = attempt(bare.withFeatures(more));
        if (problem.isPresent()) {
          leaveOut(bare, feature, refusal(problem.get()));
        } else {
          fitting = bare.withFeatures(more);
        }
      }
    }
    attempt(fitting);
    return fitting;
  }

  /** Leaves the table made and filled, or else missing. */
  private Optional<String> attempt(TableSchema table) {
    List<String> drop = List.of("DROP TABLE IF EXISTS " + trial.writer().spell(table.name()));
    trial.send(drop);
    Optional<String> problem =
        trial
            .send(trial.writer().create(table, ignored -> {}))
            .or(() -> trial.send(rows.inserts(table)));
    if (problem.isPresent()) {
      trial.send(drop);
    }
    return problem;
  }

  String refusal(String message) {
    return "the server refused its translation (" + message.lines().findFirst().orElse("") + ")";
  }

  /** An index that is not unique only changes the plan, so no step is said to depend on it. */
  void leaveOut(TableSchema table, TableFeature feature, String reason) {
    String name = feature.title().substring(feature.title().lastIndexOf(' ') + 1);
    String title = feature.title() + " on " + table.name();
    boolean isPlanOnly = feature instanceof TableFeature.Index index && !index.unique();
    Set<String> words =
        feature instanceof TableFeature.Default
            ? Set.of("insert", "replace", "default")
            : Untranslated.WRITES;
    untranslated.add(
        new Untranslated(title, reason, name, isPlanOnly ? "" : table.name().name(), words));
    if (feature instanceof TableFeature.ForeignKey key) {
      untranslated.add(
          new Untranslated(title, reason, name, key.parent().name(), Set.of("update", "delete")));
    }
  }

  private void noteColumns(TableSchema table, Set<String> substitutes) {
    for (int index = 0; index < table.columns().size(); index++) {
      ColumnSchema column = table.columns().get(index);
      String subject = column.name() + " of " + table.name();
      int position = index;
      if (column.type().kind() == ColumnType.Kind.OTHER) {
        substitutes.add(column.name() + " is kept as text.");
        untranslated.add(
            new Untranslated(
                "the type " + column.declared() + " of " + subject,
                "it has no equivalent for these values, so the column is text",
                column.name(),
                table.name().name(),
                Set.of(column.name().toLowerCase(Locale.ROOT))));
      }
      if (database.drawn().in(table, index).stream()
          .anyMatch(value -> !rows.drawsAgain(table, position, value))) {
        untranslated.add(
            new Untranslated(
                "the drawing of " + subject,
                "its values are new in each run of the original set-up, and are copied from one",
                column.name(),
                table.name().name(),
                Set.of()));
      }
    }
  }
}
