package dev.isodiff.analysis.translation;

import dev.isodiff.engine.Engine;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Translation;
import dev.isodiff.translation.schema.SourceSchema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Translates scenarios for some engines. It asks for a server only when it needs one. */
public final class ScenarioTranslator {
  /** The source's lines of the set-up that are to be translated, and the target's own. */
  private record SetupParts(int translated, List<Statement> ownBetween, List<Statement> ownAfter) {}

  private static final SourceSchema NO_SCHEMA =
      new SourceSchema("", List.of(), List.of(), List.of());

  private final Scenario scenario;
  private final Script script;
  private final Flavor source;
  private final Function<Flavor, Engine> servers;
  private final Map<Integer, SourceDatabase> built = new HashMap<>();
  private final Map<Flavor, Script> scripts = new LinkedHashMap<>();
  private final List<Translation.Into> targets = new ArrayList<>();

  private ScenarioTranslator(Scenario scenario, Flavor source, Function<Flavor, Engine> servers) {
    this.scenario = scenario;
    this.script = scenario.script();
    this.source = source;
    this.servers = servers;
  }

  /**
   * The scenario with a line for each of those flavors, or as it is if it names no dialect.
   *
   * @param servers gives a real server of a flavor
   * @throws ScriptException if the engine that it is written for refuses its set-up
   */
  public static Scenario translate(
      Scenario scenario, List<Flavor> flavors, Function<Flavor, Engine> servers) {
    return scenario
        .translation()
        .map(
            wanted -> new ScenarioTranslator(scenario, wanted.source(), servers).translate(flavors))
        .orElse(scenario);
  }

  private Scenario translate(List<Flavor> flavors) {
    flavors.stream().distinct().filter(flavor -> !flavor.equals(source)).forEach(this::addTarget);
    return targets.isEmpty()
        ? scenario
        : scenario.translatedAs(
            MergedScript.of(script, source, scripts, targets), new Translation(source, targets));
  }

  private void addTarget(Flavor target) {
    Rewriter rewriter = new Rewriter(source, target);
    SetupParts parts = partsFor(target);
    SourceSchema schema = NO_SCHEMA;
    SetupTranslator.Outcome setup = SetupTranslator.Outcome.unchanged(script.setup());
    boolean sameDialect = target.dialect().equals(source.dialect());
    if (!sameDialect || (parts.translated() > 0 && !accepts(target))) {
      int count = parts.translated() > 0 ? parts.translated() : script.setup().size();
      SourceDatabase database = built.computeIfAbsent(count, this::build);
      schema = database.schema();
      if (parts.translated() > 0) {
        setup =
            SetupTranslator.translate(
                database, rewriter, servers.apply(target), parts.ownBetween(), parts.ownAfter());
      }
    }
    StepTranslator steps = new StepTranslator(script, rewriter, schema);
    Script translated = steps.translate().withSetup(setup.statements());
    scripts.put(target, translated);
    List<Statement> own = new ArrayList<>(parts.ownBetween());
    own.addAll(parts.ownAfter());
    Dependents dependents = new Dependents(schema, translated.steps(), target, own);
    targets.add(
        new Translation.Into(
            target,
            setup.pairs(),
            steps.pairs(),
            dependents.omissions(setup.untranslated(), setup.missingTables()),
            setup.notes(),
            setup.failure()));
  }

  /**
   * Everything up to the last line without a dialect is translated. A set-up that has lines for the
   * source alone is translated whole, since the target would otherwise have no table.
   */
  private SetupParts partsFor(Flavor target) {
    List<DialectSql> setup = script.setup();
    List<Statement> between = new ArrayList<>();
    List<Statement> after = new ArrayList<>();
    int translated = 0;
    for (int index = 0; index < setup.size(); index++) {
      DialectSql line = setup.get(index);
      if (line.hasNoDialect() && line.in(source).isPresent()) {
        translated = index + 1;
        between.addAll(after);
        after.clear();
      } else if (!line.hasNoDialect() && !line.in(target).equals(line.in(source))) {
        line.in(target).ifPresent(after::add);
      }
    }
    return new SetupParts(
        translated == 0 && after.isEmpty() ? setup.size() : translated, between, after);
  }

  private boolean accepts(Flavor target) {
    return new Runner(servers.apply(target), script.withSteps(List.of()).withoutInvariant())
            .drive(Level.DEFAULT, noSteps -> {})
        instanceof Trace.Ran;
  }

  private SourceDatabase build(int statements) {
    return SourceDatabase.build(
        servers.apply(source),
        scenario.file(),
        new Script(script.setup().subList(0, statements), List.of(), Optional.empty()));
  }
}
