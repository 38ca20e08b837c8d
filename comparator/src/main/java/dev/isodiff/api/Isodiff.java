package dev.isodiff.api;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.ComparisonPlan;
import dev.isodiff.analysis.comparison.ComparisonRunner;
import dev.isodiff.analysis.comparison.IncompleteReason;
import dev.isodiff.analysis.translation.ScenarioTranslator;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.LimitException;
import dev.isodiff.provision.EngineSpec;
import dev.isodiff.provision.Provisioner;
import dev.isodiff.provision.RunningEngines;
import dev.isodiff.provision.ServerMode;
import dev.isodiff.provision.ServersByFlavor;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.url.Endpoint;
import dev.isodiff.provision.url.Passwords;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.TranslationWording;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.TextFile;
import dev.isodiff.scenario.sql.ScenarioReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Runs scenarios and {@link Experiment experiments} on one PostgreSQL, MySQL or MariaDB server,
 * each in scratch space of its own. A scenario's SQL runs with the account's rights. Instances are
 * immutable, and hold no connection between runs.
 *
 * <pre>{@code
 * ScenarioRun run = Isodiff.on(url, user, password).atLevel("serializable").run(file);
 * assertEquals(Optional.of(true), run.invariantHolds());
 * }</pre>
 */
public final class Isodiff {
  private static final String ENGINE_NAME = "database";

  private final EngineSpec.Url server;
  private final List<Level> levels;

  private Isodiff(EngineSpec.Url server, List<Level> levels) {
    this.server = server;
    this.levels = levels;
  }

  /**
   * The server at a URL that names the account too.
   *
   * @throws IllegalArgumentException unless it starts with {@code jdbc:postgresql:}, {@code
   *     jdbc:mysql:} or {@code jdbc:mariadb:}
   */
  public static Isodiff on(String jdbcUrl) {
    return new Isodiff(EngineSpec.Url.parse(ENGINE_NAME, jdbcUrl), List.of());
  }

  /** The server at that URL, with that account. */
  public static Isodiff on(String jdbcUrl, String user, String password) {
    EngineSpec.Url parsed = EngineSpec.Url.parse(ENGINE_NAME, jdbcUrl);
    Endpoint endpoint =
        new Endpoint(parsed.endpoint().url(), Optional.of(user), Optional.of(password));
    return new Isodiff(new EngineSpec.Url(ENGINE_NAME, parsed.family(), endpoint), List.of());
  }

  /**
   * The same server at that level, instead of the scenario's own.
   *
   * @param level as on the command line, such as {@code repeatable-read}
   * @throws IllegalArgumentException if that is no level
   */
  public Isodiff atLevel(String level) {
    Level parsed =
        Level.parse(level)
            .orElseThrow(() -> new IllegalArgumentException("'" + level + "' is not a level"));
    return new Isodiff(server, List.of(parsed));
  }

  /**
   * Runs a {@code .sql} scenario file.
   *
   * @throws IllegalArgumentException if it cannot be read, has a mistake, or its set-up fails
   * @throws IllegalStateException if the server cannot be used or is lost, or the run is cut short
   */
  public ScenarioRun run(Path file) {
    return read(() -> ScenarioReader.read("scenario", file.toString(), "", TextFile.read(file)));
  }

  /** Runs a scenario that is given as text, as {@link #run(Path)} runs a file. */
  public ScenarioRun runText(String scenario) {
    return read(() -> ScenarioReader.read("scenario", scenario));
  }

  /**
   * Creates a scratch database for an application's own code. Close the experiment to drop it.
   *
   * @throws IllegalStateException if the server cannot be used
   */
  public Experiment experiment() {
    return translatingFailures(
        () ->
            new Experiment(
                RunningEngines.startAll(List.of(server), provisioner()),
                levels.isEmpty() ? Level.DEFAULT : levels.get(0)));
  }

  private static Provisioner provisioner() {
    return new Provisioner(ServerMode.AUTO, new Host(System.getenv(), progress -> {}));
  }

  private ScenarioRun read(Supplier<Scenario> reader) {
    return translatingFailures(() -> execute(reader.get()));
  }

  static <T> T translatingFailures(Supplier<T> work) {
    try {
      return work.get();
    } catch (ScriptException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    } catch (EngineException | LimitException e) {
      throw new IllegalStateException(Passwords.hide(String.valueOf(e.getMessage())), e);
    }
  }

  private ScenarioRun execute(Scenario scenario) {
    Provisioner provisioner = provisioner();
    List<String> warnings = new ArrayList<>();
    Comparison comparison;
    try (RunningEngines running = RunningEngines.startAll(List.of(server), provisioner)) {
      Scenario translated = translate(scenario, running.engines(), provisioner);
      translated.translation().map(TranslationWording::warnings).ifPresent(warnings::addAll);
      ComparisonPlan plan = new ComparisonPlan(List.of(translated), levels, 1);
      running.onWarning(warning -> warnings.add(warning.message()));
      comparison = ComparisonRunner.compare(running.engines(), plan, (done, total, name) -> {});
    }
    if (!comparison.incompleteReasons().isEmpty()) {
      throw failure(comparison.incompleteReasons().get(0));
    }
    return new ScenarioRun(comparison, warnings);
  }

  private static Scenario translate(
      Scenario scenario, List<Engine> engines, Provisioner provisioner) {
    try (ServersByFlavor servers = new ServersByFlavor(engines, provisioner)) {
      return ScenarioTranslator.translate(
          scenario, List.of(engines.get(0).info().flavor()), servers);
    } catch (NoClassDefFoundError missing) {
      throw new IllegalStateException(
          "translating this scenario starts a server of the kind that it is written for; add org.testcontainers:testcontainers, org.apache.commons:commons-compress and org.tukaani:xz to the test's dependencies",
          missing);
    }
  }

  private static RuntimeException failure(IncompleteReason incomplete) {
    if (incomplete instanceof IncompleteReason.NoSetup) {
      return new IllegalArgumentException(Narrator.incompleteReason(incomplete));
    }
    return new IllegalStateException(
        Narrator.incompleteReason(incomplete),
        incomplete instanceof IncompleteReason.Crash crash ? crash.cause() : null);
  }
}
