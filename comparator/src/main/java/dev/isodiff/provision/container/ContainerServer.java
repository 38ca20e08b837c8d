package dev.isodiff.provision.container;

import dev.isodiff.engine.EngineInfo;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.host.ServerFolder;
import dev.isodiff.provision.host.Threads;
import dev.isodiff.provision.url.AdminLogin;
import dev.isodiff.provision.url.Endpoint;
import dev.isodiff.provision.url.Passwords;
import dev.isodiff.provision.url.Server;
import java.io.IOException;
import java.util.List;
import org.testcontainers.utility.DockerImageName;

/** A server in a Docker container, started by Testcontainers. */
public record ContainerServer(Endpoint endpoint, Host host, ServerFolder folder) implements Server {
  /**
   * Pulls the image if need be, and returns once a login works.
   *
   * @param folder is removed with the container, or at once if that does not start
   */
  public static Server start(
      String image,
      ContainerImage settings,
      AdminLogin login,
      Host host,
      ServerFolder folder,
      Docker.Timeout timeout)
      throws IOException {
    try {
      Docker.connect(host, timeout).pullIfAbsent(image);
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
    String password = Passwords.random();
    try {
      DatabaseContainer container =
          new DatabaseContainer(DockerImageName.parse(image), settings, login, password);
      container.withLabels(ContainerLabel.place(folder));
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
  private static void remove(ServerFolder folder, Host host) {
    Threads.forEachUninterruptibly(
        List.of(folder),
        marked -> {
          if (ContainerLabel.removeContainer(marked, host)) {
            marked.close();
          }
        });
  }
}
