package dev.isodiff.server;

import com.github.dockerjava.api.command.CreateContainerCmd;
import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import dev.isodiff.engine.EngineInfo;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.testcontainers.containers.JdbcDatabaseContainer;
import org.testcontainers.containers.output.ToStringConsumer;
import org.testcontainers.mysql.MySQLContainer;
import org.testcontainers.postgresql.PostgreSQLContainer;
import org.testcontainers.utility.DockerImageName;

/** A server in a Docker container, started by Testcontainers. */
record ContainerServer(Endpoint endpoint, Host host, RunFolder folder) implements Server {
  private static final String LOOPBACK = "127.0.0.1";

  static Server start(Product product, String image, Host host, Docker.Patience patience)
      throws IOException {
    Docker.connect(host, patience).pullIfAbsent(image);
    RunFolder folder = RunFolder.create(host);
    String password = Passwords.random();
    ToStringConsumer log = new ToStringConsumer();
    try {
      JdbcDatabaseContainer<?> container = container(product, DockerImageName.parse(image));
      container.withPassword(password);
      container.withLabels(ContainerMark.place(folder));
      container.withCreateContainerCmdModifier(ContainerServer::publishOnLoopback);
      container.withLogConsumer(log);
      container.start();
      Endpoint endpoint = Endpoint.of(product, LOOPBACK, container.getFirstMappedPort(), password);
      return new ContainerServer(endpoint, host, folder);
    } catch (IOException | RuntimeException e) {
      remove(folder, host);
      String printed = log.toUtf8String();
      String reason = Docker.reason(e) + (printed.isBlank() ? "" : Programs.lastLines(printed));
      throw new IOException(
          "the container of " + image + " did not start: " + reason.replace(password, "***"), e);
    }
  }

  private static JdbcDatabaseContainer<?> container(Product product, DockerImageName image) {
    return switch (product.dialect()) {
      case POSTGRES ->
          new PostgreSQLContainer(image.asCompatibleSubstituteFor("postgres"))
              .withUsername("postgres")
              .withDatabaseName("postgres")
              .withEnv("POSTGRES_INITDB_ARGS", String.join(" ", Tuning.POSTGRES_INITDB))
              .withCommand(words(Tuning.POSTGRES));
      // Only root may read performance_schema, which tells who waits. MariaDB's image takes
      // MySQL's variables, and its server MySQL's driver.
      case MYSQL ->
          new MySQLContainer(image.asCompatibleSubstituteFor("mysql"))
              .withUsername("root")
              .withCommand(words(Tuning.MYSQL));
    };
  }

  private static String[] words(List<String> options) {
    return options.toArray(String[]::new);
  }

  /** Docker's default is every address of the machine. */
  private static void publishOnLoopback(CreateContainerCmd command) {
    Ports ports = new Ports();
    for (ExposedPort port : Objects.requireNonNull(command.getExposedPorts())) {
      ports.add(new PortBinding(Ports.Binding.bindIp(LOOPBACK), port));
    }
    Objects.requireNonNull(command.getHostConfig()).withPortBindings(ports);
  }

  @Override
  public EngineInfo.Source source() {
    return EngineInfo.Source.CONTAINER;
  }

  @Override
  public void close() {
    remove(folder, host);
  }

  /** By label, which also finds a container whose start was cut short. */
  private static void remove(RunFolder folder, Host host) {
    Threads.forEachToTheEnd(
        List.of(folder),
        marked -> {
          if (ContainerMark.removeLeftover(marked, host)) {
            marked.close();
          }
        });
  }
}
