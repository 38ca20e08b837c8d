package dev.isodiff.provision.container;

import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.host.Programs;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A quick look for Docker. Testcontainers takes a second to load and half a minute to give up on a
 * dead socket, so it is asked only if something listens where it would look.
 */
public final class DockerSocket {
  private static final int CONNECT_MILLISECONDS = 2000;

  private DockerSocket() {}

  /** Why Docker is certain not to answer; empty if it may. */
  public static Optional<String> absence(Host host) {
    Optional<String> named = host.variable("DOCKER_HOST");
    if (named.isPresent()) {
      return refusal(named.get()).map(why -> "Docker does not answer at DOCKER_HOST (" + why + ")");
    }
    if (Host.operatingSystem() == Host.OperatingSystem.OTHER || isConfigured(host)) {
      return Optional.empty();
    }
    List<Path> sockets = usualSockets(host).filter(Files::exists).toList();
    if (sockets.isEmpty()) {
      return Optional.of("Docker is not running");
    }
    return sockets.stream().allMatch(socket -> refusal(socket).isPresent())
        ? refusal(sockets.get(0))
            .map(why -> "Docker does not answer at " + sockets.get(0) + " (" + why + ")")
        : Optional.empty();
  }

  private static boolean isConfigured(Host host) {
    try {
      String settings = Programs.read(host.home().resolve(".testcontainers.properties"));
      return settings.contains("docker.host") || settings.contains("tc.host");
    } catch (IOException absent) {
      return false;
    }
  }

  private static Stream<Path> usualSockets(Host host) {
    return Stream.concat(
        Stream.of(
            Path.of("/var/run/docker.sock"),
            host.home().resolve(".docker/run/docker.sock"),
            host.home().resolve(".docker/desktop/docker.sock")),
        host.variable("XDG_RUNTIME_DIR").map(folder -> Path.of(folder, "docker.sock")).stream());
  }

  private static Optional<String> refusal(String address) {
    if (address.startsWith("unix://")) {
      return refusal(Path.of(address.substring("unix://".length())));
    }
    if (!address.startsWith("tcp://")) {
      return Optional.empty();
    }
    try (Socket socket = new Socket()) {
      URI uri = URI.create(address);
      socket.connect(new InetSocketAddress(uri.getHost(), uri.getPort()), CONNECT_MILLISECONDS);
      return Optional.empty();
    } catch (IOException | IllegalArgumentException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  private static Optional<String> refusal(Path socket) {
    try {
      SocketChannel.open(UnixDomainSocketAddress.of(socket)).close();
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }
}
