package dev.isodiff.provision;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.family.Families;
import dev.isodiff.family.ServerFamily;
import dev.isodiff.scenario.Flavor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Gives a real server of a flavor: one of the command's own, or else one that it starts. */
public final class ServersByFlavor implements Function<Flavor, Engine>, AutoCloseable {
  private final List<Engine> engines;
  private final Provisioner provisioner;
  private final List<RunningEngines> started = new ArrayList<>();

  public ServersByFlavor(List<Engine> running, Provisioner provisioner) {
    this.engines = new ArrayList<>(running);
    this.provisioner = provisioner;
  }

  @Override
  public Engine apply(Flavor flavor) {
    return engines.stream()
        .filter(engine -> !engine.info().isBuiltIn() && engine.info().flavor().equals(flavor))
        .findFirst()
        .orElseGet(() -> start(Families.serverOf(flavor)));
  }

  private Engine start(ServerFamily family) {
    try {
      RunningEngines running =
          RunningEngines.startAll(EngineSpec.parseAll(List.of(family.id())), provisioner);
      started.add(running);
      engines.addAll(running.engines());
      return running.engines().get(0);
    } catch (EngineException e) {
      throw new EngineException(
          "translating needs a server of " + family.product() + ", but " + e.getMessage());
    }
  }

  /** Stops those that it started. */
  @Override
  public void close() {
    started.forEach(RunningEngines::close);
  }
}
