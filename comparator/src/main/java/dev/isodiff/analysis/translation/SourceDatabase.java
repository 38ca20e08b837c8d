package dev.isodiff.analysis.translation;

import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.LimitException;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.SetupRefusedException;
import dev.isodiff.engine.Stage;
import dev.isodiff.engine.Workspace;
import dev.isodiff.family.Families;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Statement;
import dev.isodiff.translation.CatalogQueries;
import dev.isodiff.translation.Translator;
import dev.isodiff.translation.rewrite.Lexeme;
import dev.isodiff.translation.schema.ColumnSchema;
import dev.isodiff.translation.schema.ColumnType;
import dev.isodiff.translation.schema.RelationName;
import dev.isodiff.translation.schema.SourceSchema;
import dev.isodiff.translation.schema.TableSchema;
import dev.isodiff.translation.schema.ViewSchema;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What a set-up leaves on the engine that it was written for.
 *
 * @param tables each table's rows as a run would show them
 * @param views the rows of each view that could be read
 * @param drawn the values that come out otherwise each time the set-up runs
 * @param line where the set-up starts in its file
 */
record SourceDatabase(
    SourceSchema schema,
    SortedMap<String, Result.Rows> tables,
    Map<RelationName, Result> views,
    DrawnValues drawn,
    Instant builtAt,
    int line) {
  private static final Duration CLOCK_TICK = Duration.ofSeconds(1);

  /** Runs the set-up, and a second time if it may have read the clock or drawn random values. */
  static SourceDatabase build(Engine engine, String file, Script setup) {
    SourceDatabase first = once(engine, file, setup, 0);
    String text =
        setup.setup().stream()
            .flatMap(sql -> sql.in(engine.info().flavor()).stream())
            .map(Statement::sql)
            .collect(joining("\n"));
    if (!DrawnValues.mayBeIn(first.schema, text)) {
      return first;
    }
    try {
      // So that a clock which counts whole seconds has moved.
      Thread.sleep(CLOCK_TICK.toMillis());
    } catch (InterruptedException e) {
      throw PollBackoff.interrupted();
    }
    DrawnValues drawn = DrawnValues.between(first.schema, once(engine, file, setup, 1).schema);
    return new SourceDatabase(
        first.schema, first.tables, first.views, drawn, first.builtAt, first.line);
  }

  private static SourceDatabase once(Engine engine, String file, Script setup, int twin) {
    Flavor flavor = engine.info().flavor();
    List<Statement> statements = setup.setupFor(flavor);
    int line = statements.isEmpty() ? 1 : statements.get(0).line();
    Stage stage = engine.stage(statements.stream().map(Statement::sql).toList(), List.of());
    try (Workspace workspace = twin == 0 ? stage.open() : stage.openTwin(twin)) {
      Instant now = workspace.now();
      SortedMap<String, Result.Rows> tables = workspace.tables();
      CatalogQueries server =
          new CatalogQueries(workspace, workspace.connect("catalog", Level.DEFAULT));
      Translator translator = Families.serverOf(flavor).translator();
      SourceSchema schema = withCommonTypes(translator.read(server, namespacesOf(tables.keySet())));
      Map<RelationName, Result> views = new HashMap<>();
      for (ViewSchema view : schema.views()) {
        String name = view.name().spelled(part -> translator.spell(Lexeme.quotedName(part, false)));
        views.put(view.name(), server.send("SELECT * FROM " + name));
      }
      return new SourceDatabase(schema, tables, views, DrawnValues.NONE, now, line);
    } catch (SetupRefusedException e) {
      throw new ScriptException(
          file,
          statements.get(e.index()).line(),
          "the set-up is written for %s, which refused it: %s"
              .formatted(engine.info().product(), CatalogQueries.problemOf(e.result()).orElse("")));
    } catch (LimitException e) {
      throw new ScriptException(file, "the set-up cannot be translated: " + e.getMessage());
    }
  }

  private static Set<String> namespacesOf(Set<String> tables) {
    return tables.stream()
        .filter(name -> name.contains("."))
        .map(name -> name.substring(0, name.indexOf('.')))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** A column that holds a value which other engines lack, such as 0000-00-00, is kept as text. */
  private static SourceSchema withCommonTypes(SourceSchema schema) {
    List<TableSchema> tables = new ArrayList<>();
    for (TableSchema table : schema.tables()) {
      List<ColumnSchema> columns = new ArrayList<>();
      for (ColumnSchema column : table.columns()) {
        boolean isCommon = table.values(columns.size()).allMatch(column.type()::isCommon);
        columns.add(isCommon ? column : column.withType(ColumnType.of(ColumnType.Kind.OTHER)));
      }
      tables.add(table.withColumns(columns));
    }
    return schema.withTables(tables);
  }
}
