package dev.isodiff.server;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.command.CreateContainerCmd;
import com.github.dockerjava.api.command.InspectContainerResponse;
import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.startupcheck.StartupCheckStrategy;
import org.testcontainers.utility.DockerImageName;

/**
 * The container of an official image, which is ready once a login works. Testcontainers' own
 * database containers do not serve: they trust the log or the host override, go on waiting for a
 * container that has died, and give MySQL settings of their own.
 */
final class DatabaseContainer extends GenericContainer<DatabaseContainer> {
  private static final String LOOPBACK = "127.0.0.1";
  private static final long POLL_MILLISECONDS = 100;
  private static final Duration LONGEST_START = Duration.ofMinutes(3);

  /** Where Docker runs in a virtual machine, a port is forwarded seconds after it opens. */
  private static final Duration LONGEST_PORT_LAG = Duration.ofSeconds(30);

  /** The images first run a server without a port, which does not print this. */
  private static final Pattern LISTENING = Pattern.compile("listening on IPv|port: 3306\\b");

  private final Product product;
  private final String password;
  private final ExposedPort port;

  DatabaseContainer(Product product, DockerImageName image, String password) {
    super(image);
    this.product = product;
    this.password = password;
    this.port =
        switch (product.dialect()) {
          case POSTGRES -> ExposedPort.tcp(5432);
          case MYSQL -> ExposedPort.tcp(3306);
        };
  }

  @Override
  protected void configure() {
    List<String> options =
        switch (product.dialect()) {
          case POSTGRES -> {
            addEnv("POSTGRES_PASSWORD", password);
            addEnv("POSTGRES_INITDB_ARGS", String.join(" ", Tuning.POSTGRES_INITDB));
            yield Tuning.POSTGRES;
          }
          // Only root may read performance_schema, which tells who waits. MariaDB's image takes
          // MySQL's variables, and its server MySQL's driver.
          case MYSQL -> {
            addEnv("MYSQL_ROOT_PASSWORD", password);
            // Where DNS does not answer, looking up the client's name holds up each login.
            yield Stream.concat(Tuning.MYSQL.stream(), Stream.of("--skip-name-resolve")).toList();
          }
        };
    setCommand(options.toArray(String[]::new));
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
          endpoint.isPresent() ? endpoint.get().refusal() : Optional.of("no port is published");
      if (refusal.isEmpty()) {
        return endpoint.orElseThrow();
      }
      if (!listening && LISTENING.matcher(getLogs()).find()) {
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
        .map(published -> Endpoint.of(product, LOOPBACK, published, password));
  }

  /** A failed check would remove the container, and with it the log that says why it stopped. */
  private static final class NoStartupCheck extends StartupCheckStrategy {
    @Override
    public StartupStatus checkStartupState(DockerClient client, String containerId) {
      return StartupStatus.SUCCESSFUL;
    }
  }
}
