package dev.isodiff.cli;

import dev.isodiff.family.Families;
import dev.isodiff.family.Family;
import dev.isodiff.provision.EngineSpec;
import dev.isodiff.provision.Provisioner;
import dev.isodiff.provision.RunningEngines;
import dev.isodiff.provision.ServerMode;
import dev.isodiff.provision.UnavailableEngine;
import dev.isodiff.provision.host.Host;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** {@code --engine} and {@code --servers}. */
final class EngineOptions {
  private final List<String> defaults;

  @Option(
      names = {"-e", "--engine"},
      paramLabel = "ENGINE",
      completionCandidates = Candidates.class,
      description = {
        "reference, postgres, mysql, an image such as postgres:16 or mariadb:11.4, or NAME=jdbc:..."
            + " for a running server. Repeat it, or separate with commas.",
        "Default: ${DEFAULT-VALUE}"
      })
  private List<String> engines;

  @Option(
      names = "--servers",
      paramLabel = "HOW",
      description =
          "auto (default): a container where Docker has or can pull the image, else the embedded"
              + " server. container, embedded: that or fail.")
  private ServerMode mode = ServerMode.AUTO;

  private boolean durable;

  EngineOptions(List<Family> defaults) {
    this.defaults = defaults.stream().map(Family::id).toList();
    this.engines = this.defaults;
  }

  /** The engines that will be started, in the order given. */
  List<EngineSpec> specs() {
    try {
      return EngineSpec.parseAll(engines);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--engine: " + e.getMessage());
    }
  }

  /**
   * Adds the engine that another option names, unless {@code --engine} has it, and returns its id.
   * The default engines are then no longer started.
   */
  String include(String option, String value) {
    List<String> values = new ArrayList<>(named() ? engines : List.of());
    if (named() && specs().stream().anyMatch(spec -> spec.id().equals(value))) {
      return value;
    }
    try {
      String id = EngineSpec.parseAll(List.of(value)).get(0).id();
      values.add(value);
      engines = values;
      return id;
    } catch (IllegalArgumentException e) {
      throw new UsageException(option + ": " + e.getMessage());
    }
  }

  /** Whether the user chose the engines. picocli puts a list of its own in the field if so. */
  @SuppressWarnings("ReferenceEquality") // Naming the default engines is still naming them.
  boolean named() {
    return engines != defaults;
  }

  /** Has the servers that isodiff starts flush at commit. */
  void makeDurable() {
    durable = true;
  }

  Provisioner provisioner(Console console) {
    return new Provisioner(mode, new Host(console.environment(), console::note), durable);
  }

  /** Starts the engines. One that was named must start; a default one may be left out. */
  RunningEngines start(Console console) {
    Provisioner provisioner = provisioner(console);
    RunningEngines running =
        named()
            ? RunningEngines.startAll(specs(), provisioner)
            : RunningEngines.startAvailable(specs(), provisioner);
    for (UnavailableEngine engine : running.leftOut()) {
      console.warn(engine.id() + " is left out: " + engine.reason());
    }
    running.onWarning(warning -> console.warn(warning.inFull()));
    return running;
  }

  /** What the shell offers. */
  static final class Candidates extends ArrayList<String> {
    Candidates() {
      super(Families.all().stream().map(Family::id).toList());
    }
  }
}
