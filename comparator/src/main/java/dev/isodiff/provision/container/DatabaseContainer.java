package dev.isodiff.provision.container;

import static dev.isodiff.provision.url.AdminLogin.LOOPBACK;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.command.CreateContainerCmd;
import com.github.dockerjava.api.command.InspectContainerResponse;
import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import dev.isodiff.provision.host.Programs;
import dev.isodiff.provision.url.AdminLogin;
import dev.isodiff.provision.url.Endpoint;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.startupcheck.StartupCheckStrategy;
import org.testcontainers.utility.DockerImageName;

/**
 * The container of an official image, which is ready once a login works. Testcontainers' own
 * database containers are not used: they trust the log or the host override, go on waiting for a
 * container that has died, and change some server settings.
 */
final class DatabaseContainer extends GenericContainer<DatabaseContainer> {
  private static final long POLL_MILLISECONDS = 100;
  private static final Duration LONGEST_START = Duration.ofMinutes(3);

  /** Where Docker runs in a virtual machine, a port is forwarded seconds after it opens. */
  private static final Duration LONGEST_PORT_LAG = Duration.ofSeconds(30);

  private final ContainerImage settings;
  private final AdminLogin login;
  private final String password;
  private final ExposedPort port;

  DatabaseContainer(
      DockerImageName image, ContainerImage settings, AdminLogin login, String password) {
    super(image);
    this.settings = settings;
    this.login = login;
    this.password = password;
    this.port = ExposedPort.tcp(settings.port());
  }

  @Override
  protected void configure() {
    addEnv(settings.passwordVariable(), password);
    settings.environment().forEach(this::addEnv);
    setCommand(settings.options().toArray(String[]::new));
    withCreateContainerCmdModifier(this::publishOnLoopback);
    withStartupCheckStrategy(new NoStartupCheck());
  }

  /** Testcontainers would publish on every address, and wait for the port of a dead container. */
  private void publishOnLoopback(CreateContainerCmd command) {
    command.withExposedPorts(port);
    Objects.requireNonNull(command.getHostConfig())
        .withPortBindings(new PortBinding(Ports.Binding.bindIp(LOOPBACK), port));
  }

  /** Returns once the server lets us in, and fails as soon as the container stops. */
  Endpoint awaitLogin() throws IOException {
    long deadline = System.nanoTime() + LONGEST_START.toNanos();
    boolean listening = false;
    while (true) {
      Optional<Endpoint> endpoint = endpoint(inspectRunning());
      Optional<String> refusal =
          endpoint.isPresent()
              ? login.refusal(endpoint.get())
              : Optional.of("no port is published");
      if (refusal.isEmpty()) {
        return endpoint.orElseThrow();
      }
      if (!listening && settings.listening().matcher(getLogs()).find()) {
        listening = true;
        deadline = System.nanoTime() + LONGEST_PORT_LAG.toNanos();
      }
      if (System.nanoTime() - deadline > 0) {
        throw new IOException(
            listening
                ? "its server is up, but no login on %s worked for %d s: %s"
                    .formatted(LOOPBACK, LONGEST_PORT_LAG.toSeconds(), refusal.get())
                : "its server did not answer within %d minutes:%s"
                    .formatted(LONGEST_START.toMinutes(), Programs.lastLines(getLogs())));
      }
      try {
        Thread.sleep(POLL_MILLISECONDS);
      } catch (InterruptedException e) {
        throw Programs.interrupted();
      }
    }
  }

  private InspectContainerResponse inspectRunning() throws IOException {
    InspectContainerResponse info = getCurrentContainerInfo();
    InspectContainerResponse.ContainerState state = info.getState();
    if (!Objects.requireNonNullElse(state.getRunning(), false)) {
      String log = getLogs();
      throw new IOException(
          (Objects.requireNonNullElse(state.getOOMKilled(), false)
                  ? "it ran out of memory"
                  : "it stopped with exit status " + state.getExitCodeLong())
              + (log.isBlank() ? "" : ":" + Programs.lastLines(log)));
    }
    return info;
  }

  private Optional<Endpoint> endpoint(InspectContainerResponse info) {
    return Optional.ofNullable(info.getNetworkSettings().getPorts().getBindings().get(port))
        .filter(bindings -> bindings.length > 0)
        .map(bindings -> Integer.parseInt(bindings[0].getHostPortSpec()))
        .map(published -> login.endpoint(published, password));
  }

  /** A failed check would remove the container, and with it the log that says why it stopped. */
  private static final class NoStartupCheck extends StartupCheckStrategy {
    @Override
    public StartupStatus checkStartupState(DockerClient client, String containerId) {
      return StartupStatus.SUCCESSFUL;
    }
  }
}
