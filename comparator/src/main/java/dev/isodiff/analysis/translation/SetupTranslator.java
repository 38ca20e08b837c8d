package dev.isodiff.analysis.translation;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.LimitException;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.SetupRefusedException;
import dev.isodiff.engine.Workspace;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Origin;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Translation;
import dev.isodiff.translation.CatalogQueries;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.rewrite.SqlDraft;
import dev.isodiff.translation.schema.RelationName;
import dev.isodiff.translation.schema.SchemaWriter;
import dev.isodiff.translation.schema.TableFeature;
import dev.isodiff.translation.schema.TableSchema;
import dev.isodiff.translation.schema.Untranslated;
import dev.isodiff.translation.schema.ViewSchema;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Builds the set-up for one target, trying each part on its server. */
final class SetupTranslator {
  /**
   * A translated set-up.
   *
   * @param missingTables those that the target lacks, or has with other rows, in lower case
   */
  record Outcome(
      List<DialectSql> statements,
      List<Translation.Pair> pairs,
      List<Untranslated> untranslated,
      Set<String> missingTables,
      List<String> notes,
      Optional<String> failure) {
    static Outcome unchanged(List<DialectSql> setup) {
      return new Outcome(setup, List.of(), List.of(), Set.of(), List.of(), Optional.empty());
    }
  }

  private static final String LETTER_CASE =
      "Text is compared by the engine's own rules, so a column that ignored letter case no longer does.";
  private static final String MOVE_DOWN =
      "a line for this engine, among the lines without a dialect, %s; move it below them";

  private final SourceDatabase database;
  private final Rewriter rewriter;
  private final SchemaWriter writer;
  private final List<Statement> statements = new ArrayList<>();
  private final List<Translation.Pair> pairs = new ArrayList<>();
  private final List<Untranslated> untranslated;
  private final Set<String> missingTables = new TreeSet<>();

  private SetupTranslator(SourceDatabase database, Rewriter rewriter) {
    this.database = database;
    this.rewriter = rewriter;
    writer = rewriter.writer();
    untranslated = new ArrayList<>(database.schema().untranslated());
  }

  /**
   * Translates.
   *
   * @param ownBetween the target's own lines among those that are translated
   * @param ownAfter its own lines after them
   */
  static Outcome translate(
      SourceDatabase database,
      Rewriter rewriter,
      Engine server,
      List<Statement> ownBetween,
      List<Statement> ownAfter) {
    SetupTranslator translator = new SetupTranslator(database, rewriter);
    Optional<String> failure = translator.tryOn(server, ownBetween);
    List<Statement> all = new ArrayList<>(translator.statements);
    all.addAll(ownAfter);
    if (failure.isPresent()) {
      all =
          List.of(
              new Statement("", database.line(), false)
                  .translatedAs("", false, new Origin.Untranslatable(failure.get())));
    }
    boolean losesCase =
        !rewriter.source().dialect().equals(rewriter.target().dialect())
            && rewriter.target().dialect().caseSensitiveCollation().isEmpty()
            && database.schema().tables().stream()
                .flatMap(table -> table.columns().stream())
                .anyMatch(column -> column.type().ignoresCase());
    return new Outcome(
        all.stream()
            .map(statement -> new DialectSql(Map.of(rewriter.target(), statement)))
            .toList(),
        translator.pairs,
        translator.untranslated,
        translator.missingTables,
        losesCase ? List.of(LETTER_CASE) : List.of(),
        failure);
  }

  private Optional<String> tryOn(Engine server, List<Statement> own) {
    List<String> namespaces =
        writer.createNamespaces(
            database.schema().homeNamespace(),
            database.schema().tables().stream()
                .map(table -> table.name().namespace())
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList());
    // The scratch space needs to know each database or schema that will be named.
    List<String> announced =
        Stream.concat(namespaces.stream(), own.stream().map(Statement::sql)).toList();
    try (Workspace workspace = server.open(Workspace.Purpose.SCENARIO, announced, List.of())) {
      Session session = workspace.connect("translation", Level.DEFAULT);
      TargetTrial trial = new TargetTrial(new CatalogQueries(workspace, session), writer);
      namespaces.forEach(this::add);
      return trial.send(namespaces).or(() -> build(trial, own));
    } catch (SetupRefusedException e) {
      return CatalogQueries.problemOf(e.result());
    } catch (LimitException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /**
   * An own line that needs no table runs first, since it may make one. The others follow the rows.
   */
  private Optional<String> build(TargetTrial trial, List<Statement> own) {
    List<Statement> later = new ArrayList<>();
    for (Statement line : own) {
      (trial.send(List.of(line.sql())).isEmpty() ? statements : later).add(line);
    }
    TableTranslator tables = new TableTranslator(database, rewriter, trial, untranslated);
    Map<RelationName, TableTranslator.Made> made = makeTables(trial, tables, !own.isEmpty());
    made.values().forEach(table -> table.definition().forEach(this::add));
    made.values().forEach(table -> table.inserts().forEach(this::add));
    for (TableTranslator.Made table : made.values()) {
      List<String> shown = new ArrayList<>(table.definition());
      shown.addAll(addForeignKeys(trial, tables, table.table()));
      if (!table.definition().isEmpty()) {
        pairs.add(
            new Translation.Pair(
                "table " + table.table().name(),
                0,
                table.table().original(),
                String.join(";\n", shown),
                List.copyOf(table.substitutes())));
      }
    }
    addViews(trial, tables);
    for (Statement line : later) {
      Optional<String> problem = trial.send(List.of(line.sql()));
      if (problem.isPresent()) {
        return Optional.of(
            MOVE_DOWN.formatted("fails at line " + line.line() + " (" + problem.get() + ")"));
      }
      statements.add(line);
    }
    return later.isEmpty()
        ? Optional.empty()
        : made.values().stream()
            .map(TableTranslator.Made::table)
            .filter(table -> !missingTables.contains(keyOf(table)) && !tables.hasSameRows(table))
            .findFirst()
            .map(table -> MOVE_DOWN.formatted("changes the rows of " + table.name()));
  }

  private Map<RelationName, TableTranslator.Made> makeTables(
      TargetTrial trial, TableTranslator tables, boolean mayExist) {
    Map<RelationName, TableTranslator.Made> made = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    for (TableSchema table : parentsFirst()) {
      Optional<TableTranslator.Made> result = Optional.empty();
      if (!taken.add(writer.spell(table.name()))) {
        untranslated.add(
            Untranslated.named(
                "table", table.name().name(), "another has the same name but for letter case"));
      } else {
        result =
            mayExist && trial.exists(table.name())
                ? Optional.of(tables.fill(table))
                : tables.create(table);
      }
      result.ifPresent(it -> made.put(table.name(), it));
      if (result.isEmpty()) {
        missingTables.add(keyOf(table));
      } else if (!tables.hasSameRows(table)) {
        missingTables.add(keyOf(table));
        untranslated.add(
            Untranslated.named(
                "content of the table",
                table.name().name(),
                "its rows read otherwise once they are translated"));
      }
    }
    return made;
  }

  private static String keyOf(TableSchema table) {
    return table.name().toString().toLowerCase(Locale.ROOT);
  }

  /** As a person would create them. Some old servers do not enforce a key in the other order. */
  private Collection<TableSchema> parentsFirst() {
    Map<RelationName, TableSchema> waiting = new LinkedHashMap<>();
    database.schema().tables().forEach(table -> waiting.put(table.name(), table));
    List<TableSchema> ordered = new ArrayList<>();
    List.copyOf(waiting.keySet()).forEach(name -> place(name, waiting, ordered));
    return ordered;
  }

  private static void place(
      RelationName name, Map<RelationName, TableSchema> waiting, List<TableSchema> ordered) {
    TableSchema table = waiting.remove(name);
    if (table != null) {
      table
          .all(TableFeature.ForeignKey.class)
          .forEach(key -> place(key.parent(), waiting, ordered));
      ordered.add(table);
    }
  }

  private List<String> addForeignKeys(
      TargetTrial trial, TableTranslator tables, TableSchema table) {
    List<String> added = new ArrayList<>();
    for (TableFeature.ForeignKey key : table.all(TableFeature.ForeignKey.class)) {
      String sql = writer.addForeignKey(table.name(), key);
      boolean isOurs =
          database.schema().tables().stream().anyMatch(it -> it.name().equals(key.parent()));
      Optional<String> problem =
          isOurs
              ? trial.send(List.of(sql)).map(tables::refusal)
              : Optional.of("its parent is not in the set-up");
      problem.ifPresentOrElse(reason -> tables.leaveOut(table, key, reason), () -> added.add(sql));
    }
    added.forEach(this::add);
    return added;
  }

  /** A view may read another, so those that fail are tried again as long as others succeed. */
  private void addViews(TargetTrial trial, TableTranslator tables) {
    Map<ViewSchema, String> failed = new LinkedHashMap<>();
    database.schema().views().forEach(view -> failed.put(view, ""));
    for (int before = failed.size() + 1; failed.size() < before; ) {
      before = failed.size();
      for (ViewSchema view : List.copyOf(failed.keySet())) {
        addView(trial, tables, view)
            .ifPresentOrElse(why -> failed.put(view, why), () -> failed.remove(view));
      }
    }
    failed.forEach(
        (view, why) -> untranslated.add(Untranslated.named("view", view.name().name(), why)));
  }

  private Optional<String> addView(TargetTrial trial, TableTranslator tables, ViewSchema view) {
    if (trial.exists(view.name())) {
      return Optional.empty();
    }
    SqlDraft query = new SqlDraft(Lexemes.of(view.query()), database.schema(), Optional.empty());
    rewriter.rewrite(List.of(query));
    if (query.obstacle().isPresent() || query.isSkipped()) {
      return Optional.of("there is no equivalent of " + query.obstacle().orElse("what it reads"));
    }
    String sql = "CREATE VIEW " + writer.spell(view.name()) + " AS " + rewriter.spell(query);
    Optional<String> problem = trial.send(List.of(sql)).map(tables::refusal);
    if (problem.isEmpty()
        && database.drawn().equals(DrawnValues.NONE)
        && database.views().get(view.name()) instanceof Result.Rows rows
        && !trial.holds(view.name(), rows, column -> true)) {
      trial.send(List.of("DROP VIEW " + writer.spell(view.name())));
      problem = Optional.of("its translation gives other rows");
    }
    if (problem.isEmpty()) {
      add(sql);
      pairs.add(
          new Translation.Pair("view " + view.name(), 0, view.query(), sql, query.substitutes()));
    }
    return problem;
  }

  private void add(String sql) {
    statements.add(new Statement(sql, database.line(), false));
  }
}
