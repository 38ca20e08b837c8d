package dev.isodiff.server;

import dev.isodiff.engine.EngineInfo;
import java.io.IOException;
import java.util.List;
import org.testcontainers.utility.DockerImageName;

/** A server in a Docker container, started by Testcontainers. */
record ContainerServer(Endpoint endpoint, Host host, RunFolder folder) implements Server {
  static Server start(Product product, String image, Host host, Docker.PollBackoff backoff)
      throws IOException {
    Docker.connect(host, backoff).pullIfAbsent(image);
    RunFolder folder = RunFolder.create(host);
    String password = Passwords.random();
    try {
      DatabaseContainer container =
          new DatabaseContainer(product, DockerImageName.parse(image), password);
      container.withLabels(ContainerMark.place(folder));
      container.start();
      return new ContainerServer(container.awaitLogin(), host, folder);
    } catch (IOException | RuntimeException e) {
      remove(folder, host);
      String reason = Docker.reason(e).replace(password, "***");
      // Not chained: the cause may quote the password from the container's log.
      throw new IOException("the container of " + image + " did not start: " + reason);
    }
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
