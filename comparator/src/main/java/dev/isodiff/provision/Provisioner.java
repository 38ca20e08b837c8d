package dev.isodiff.provision;

import dev.isodiff.engine.EngineException;
import dev.isodiff.family.Provisioning;
import dev.isodiff.family.ServerFamily;
import dev.isodiff.provision.container.ContainerImage;
import dev.isodiff.provision.container.ContainerLabel;
import dev.isodiff.provision.container.ContainerServer;
import dev.isodiff.provision.container.Docker;
import dev.isodiff.provision.container.DockerSocket;
import dev.isodiff.provision.embedded.EmbeddedServer;
import dev.isodiff.provision.embedded.ServerProcess;
import dev.isodiff.provision.host.FileProblems;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.host.ServerFolder;
import dev.isodiff.provision.url.ExternalServer;
import dev.isodiff.provision.url.Server;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * Decides how each server is provided, and starts it.
 *
 * @param durable whether the servers are to flush at commit, which only a measurement needs
 */
public record Provisioner(ServerMode mode, Host host, boolean durable) {
  public Provisioner(ServerMode mode, Host host) {
    this(mode, host, /* durable= */ false);
  }

  /**
   * Returns the engine's server once it is up. A built-in engine has none.
   *
   * @throws EngineException saying why it cannot start, and what to do
   */
  public Optional<Server> start(EngineSpec spec) {
    if (spec instanceof EngineSpec.Url url) {
      String clientVariable = url.family().provisioning().passwordVariable();
      return Optional.of(
          new ExternalServer(
              url.endpoint().withPasswordFrom(host.environment(), url.id(), clientVariable)));
    }
    if (!(spec instanceof EngineSpec.Managed managed)) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          switch (mode) {
            case EMBEDDED -> startEmbedded(EmbeddedChoice.of(managed, host));
            case CONTAINER -> startContainer(managed, Docker.Timeout.LONG);
            case AUTO -> startEither(managed);
          });
    } catch (IOException e) {
      throw new EngineException(FileProblems.describe(e), e);
    }
  }

  private Server startEither(EngineSpec.Managed spec) throws IOException {
    IOException noContainer;
    try {
      // Whoever names an image wants it enough to wait for a slow registry.
      return startContainer(
          spec, spec.namedImage().isPresent() ? Docker.Timeout.LONG : Docker.Timeout.BRIEF);
    } catch (IOException e) {
      noContainer = e;
    }
    stopIfInterrupted();
    String reason = FileProblems.describe(noContainer);
    EmbeddedChoice choice = EmbeddedChoice.of(spec, host);
    if (choice.candidates().isEmpty()) {
      throw new IOException(reason + "\n  Besides, " + choice.whyNone(), noContainer);
    }
    // On a machine without Docker, falling back is the usual thing and needs no word.
    if (noContainer instanceof NoDockerException noDocker) {
      reason = noDocker.absence;
    } else {
      host.progress().accept(spec.id() + " falls back on the embedded server. " + reason);
    }
    try {
      return startEmbedded(choice);
    } catch (IOException e) {
      throw new IOException(
          "%s\n  No container either: %s\n  A running server will do too: -e %s=jdbc:..."
              .formatted(FileProblems.describe(e), reason, spec.family().id()),
          e);
    }
  }

  private Server startContainer(EngineSpec.Managed spec, Docker.Timeout timeout)
      throws IOException {
    Optional<String> absence = DockerSocket.absence(host);
    if (absence.isPresent()) {
      throw new NoDockerException(absence.get(), spec);
    }
    Provisioning provisioning = spec.family().provisioning();
    ContainerImage image =
        provisioning.image().withOptions(options(spec, provisioning.image().options()));
    return ContainerServer.start(
        spec.image(), image, provisioning.adminLogin(), host, newFolder(), timeout);
  }

  private List<String> options(EngineSpec.Managed spec, List<String> tuning) {
    List<String> unwanted = durable ? spec.family().provisioning().unflushedOptions() : List.of();
    return tuning.stream().filter(option -> !unwanted.contains(option)).toList();
  }

  /** Starts the first candidate that can start. */
  private Server startEmbedded(EmbeddedChoice choice) throws IOException {
    EngineSpec.Managed spec = choice.spec();
    Iterator<EmbeddedServer> candidates = choice.candidates().iterator();
    while (candidates.hasNext()) {
      EmbeddedServer candidate = candidates.next();
      try {
        Server server = startEmbedded(spec.family(), candidate, options(spec, candidate.tuning()));
        if (spec.namedImage().isPresent()
            || choice.candidates().size() > 1
            || candidate.installedProgram().isPresent()) {
          host.progress().accept(spec.id() + " runs as " + choice.describe(candidate));
        }
        return server;
      } catch (IOException e) {
        stopIfInterrupted();
        if (!candidates.hasNext()) {
          throw e;
        }
        host.progress()
            .accept(choice.describe(candidate) + " cannot start: " + FileProblems.describe(e));
      }
    }
    throw new IOException(choice.whyNone());
  }

  /** Starts exactly that server, with those options in place of its own tuning. */
  public Server startEmbedded(ServerFamily family, EmbeddedServer server, List<String> tuning)
      throws IOException {
    return ServerProcess.start(
        server, tuning, family.provisioning().adminLogin(), host, newFolder());
  }

  private ServerFolder newFolder() throws IOException {
    return ServerFolder.create(
        host,
        abandoned -> {
          ServerProcess.killLeftover(abandoned);
          return ContainerLabel.removeContainer(abandoned, host);
        });
  }

  /** After Ctrl-C, a failure is no reason to try another way. */
  private static void stopIfInterrupted() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }

  /** Nothing listens where Docker would. */
  private static final class NoDockerException extends IOException {
    private static final long serialVersionUID = 1L;

    private final String absence;

    NoDockerException(String absence, EngineSpec.Managed spec) {
      super(
          "%s, and the image %s needs it. Start Docker, or name a running server: -e %s=jdbc:..."
              .formatted(absence, spec.image(), spec.family().id()));
      this.absence = absence;
    }
  }
}
