package dev.isodiff.cli;

import dev.isodiff.analysis.translation.ScenarioTranslator;
import dev.isodiff.engine.Engine;
import dev.isodiff.provision.Provisioner;
import dev.isodiff.provision.ServersByFlavor;
import dev.isodiff.report.TranslationWording;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Spelling;
import dev.isodiff.scenario.load.Loaded;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --written-for}, and the translating that it or a scenario's own line asks for. */
final class WrittenForOption {
  @Option(
      names = "--written-for",
      paramLabel = "DIALECT",
      description =
          "mysql, mariadb or postgres: lines without a dialect are in that one, and are translated for the other engines.")
  private @Nullable String dialect;

  /** The flavor for scenarios that name none themselves. */
  Optional<Flavor> flavor() {
    return Optional.ofNullable(dialect)
        .map(
            name ->
                Flavor.named(name.toLowerCase(Locale.ROOT))
                    .orElseThrow(
                        () ->
                            new UsageException(
                                "--written-for: unknown dialect %s; give one of %s"
                                    .formatted(Spelling.quote(name), Flavor.ids()))));
  }

  /**
   * Translates for the engines that run. A scenario whose own engine refuses it becomes a problem.
   */
  static Loaded translate(
      Loaded loaded, List<Engine> engines, Provisioner provisioner, Console console) {
    try (ServersByFlavor servers = new ServersByFlavor(engines, provisioner)) {
      Loaded ready =
          loaded.mapping(
              scenario ->
                  tell(
                      ScenarioTranslator.translate(scenario, flavorsOf(engines), servers),
                      console));
      ready.problems().stream().skip(loaded.problems().size()).forEach(console::error);
      return ready;
    }
  }

  /** For a command that has no summary to warn in. */
  static Scenario translate(
      Scenario scenario, List<Engine> engines, Provisioner provisioner, Console console) {
    return translate(scenario, flavorsOf(engines), engines, provisioner, console);
  }

  /** The same for those flavors, whether or not an engine of each runs. */
  static Scenario translate(
      Scenario scenario,
      List<Flavor> flavors,
      List<Engine> engines,
      Provisioner provisioner,
      Console console) {
    try (ServersByFlavor servers = new ServersByFlavor(engines, provisioner)) {
      Scenario translated = tell(ScenarioTranslator.translate(scenario, flavors, servers), console);
      translated
          .translation()
          .map(TranslationWording::warnings)
          .orElse(List.of())
          .forEach(console::warn);
      return translated;
    }
  }

  private static List<Flavor> flavorsOf(List<Engine> engines) {
    return engines.stream().map(engine -> engine.info().flavor()).toList();
  }

  private static Scenario tell(Scenario scenario, Console console) {
    scenario
        .translation()
        .map(TranslationWording::overview)
        .orElse(List.of())
        .forEach(sentence -> console.note(scenario.file() + ": " + sentence));
    return scenario;
  }
}
