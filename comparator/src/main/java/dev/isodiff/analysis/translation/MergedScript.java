package dev.isodiff.analysis.translation;

import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.Translation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Puts a script and its translations together, as if each engine's lines had been written out. */
final class MergedScript {
  private final Script original;
  private final Map<Flavor, Script> translations;

  /** For each flavor, the one whose lines it takes. */
  private final Map<Flavor, Flavor> leaders = new LinkedHashMap<>();

  private MergedScript(Script original, Flavor source, Map<Flavor, Script> translations) {
    this.original = original;
    this.translations = translations;
    // A flavor that is not run follows its dialect, so that pages do not show it as a third form.
    for (Flavor flavor : Flavor.all()) {
      leaders.put(
          flavor,
          translations.containsKey(flavor) || flavor.dialect().equals(source.dialect())
              ? flavor
              : translations.keySet().stream()
                  .filter(target -> target.dialect().equals(flavor.dialect()))
                  .findFirst()
                  .orElse(flavor));
    }
  }

  static Script of(
      Script original,
      Flavor source,
      Map<Flavor, Script> translations,
      List<Translation.Into> targets) {
    MergedScript merged = new MergedScript(original, source, translations);
    List<Step> steps = new ArrayList<>();
    for (Step step : original.steps()) {
      List<String> notes = new ArrayList<>(step.notes());
      targets.stream()
          .flatMap(target -> target.steps().stream())
          .filter(pair -> pair.step() == step.number())
          .flatMap(pair -> pair.substitutes().stream())
          .distinct()
          .forEach(note -> notes.add("Not an exact translation. " + note));
      DialectSql sql =
          merged
              .line(it -> Optional.of(merged.scriptOf(it).steps().get(step.number() - 1).sql()))
              .orElseThrow();
      steps.add(new Step(step.number(), step.session(), sql, notes, step.phase()));
    }
    return new Script(
        merged.setup(),
        steps,
        merged.line(it -> merged.scriptOf(it).invariant()),
        original.onError());
  }

  private Script scriptOf(Flavor leader) {
    return translations.getOrDefault(leader, original);
  }

  private Optional<DialectSql> line(Function<Flavor, Optional<DialectSql>> choice) {
    Map<Flavor, Statement> byFlavor = new HashMap<>();
    leaders.forEach(
        (flavor, leader) ->
            choice
                .apply(leader)
                .flatMap(sql -> sql.in(leader))
                .ifPresent(statement -> byFlavor.put(flavor, statement)));
    return byFlavor.isEmpty() ? Optional.empty() : Optional.of(new DialectSql(byFlavor));
  }

  /** One set-up after another, each for the flavors that share it. */
  private List<DialectSql> setup() {
    Set<List<DialectSql>> setups = new LinkedHashSet<>(List.of(original.setup()));
    translations.values().forEach(script -> setups.add(script.setup()));
    List<DialectSql> merged = new ArrayList<>();
    for (List<DialectSql> setup : setups) {
      List<Flavor> sharing =
          leaders.values().stream()
              .filter(leader -> scriptOf(leader).setup().equals(setup))
              .toList();
      for (DialectSql sql : setup) {
        line(leader -> Optional.of(sql).filter(unused -> sharing.contains(leader)))
            .ifPresent(merged::add);
      }
    }
    return merged;
  }
}
