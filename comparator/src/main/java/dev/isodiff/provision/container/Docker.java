package dev.isodiff.provision.container;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.async.ResultCallback;
import com.github.dockerjava.api.exception.ConflictException;
import com.github.dockerjava.api.exception.NotFoundException;
import com.github.dockerjava.api.model.Container;
import com.github.dockerjava.api.model.PullResponseItem;
import com.github.dockerjava.api.model.ResponseItem;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.host.Programs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.utility.DockerImageName;
import org.testcontainers.utility.ImageNameSubstitutor;

/** A connection to the Docker daemon, which is found as Testcontainers finds it. */
public final class Docker {
  /** How long Docker, or a registry behind it, may stay silent before it first answers. */
  public enum Timeout {
    /** For when the user would be as content with an embedded server. */
    BRIEF(8),
    LONG(60);

    private final int seconds;

    Timeout(int seconds) {
      this.seconds = seconds;
    }
  }

  /** Once a registry has answered, a download may take any time, so long as it moves. */
  private static final Duration LONGEST_STALL = Duration.ofMinutes(1);

  private static final long POLL_MILLISECONDS = 100;

  private final DockerClient client;
  private final Host host;
  private final Timeout timeout;

  private Docker(DockerClient client, Host host, Timeout timeout) {
    this.client = client;
    this.host = host;
    this.timeout = timeout;
  }

  public static Docker connect(Host host, Timeout timeout) throws IOException {
    Optional<String> absence = DockerSocket.absence(host);
    if (absence.isPresent()) {
      throw new IOException(absence.get());
    }
    FutureTask<DockerClient> search = new FutureTask<>(DockerClientFactory.instance()::client);
    Thread thread = new Thread(search, "find Docker");
    thread.setDaemon(true);
    thread.start();
    DockerClient client;
    try {
      client = search.get(timeout.seconds, TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      throw new IOException("Docker did not answer within " + timeout.seconds + " s", e);
    } catch (ExecutionException e) {
      throw new IOException("Docker does not answer: " + reason(e), e);
    } catch (InterruptedException e) {
      throw Programs.interrupted();
    }
    requireLocal(host);
    return new Docker(client, host, timeout);
  }

  /**
   * Colima and Rancher Desktop run Docker in a virtual machine, whose address their users give as
   * the host override. Both forward that machine's loopback ports to ours, so they count as local.
   */
  private static void requireLocal(Host host) throws IOException {
    DockerClientFactory docker = DockerClientFactory.instance();
    String address =
        host.variable("TESTCONTAINERS_HOST_OVERRIDE").isPresent()
            ? hostOf(docker.getTransportConfig().getDockerHost())
            : docker.dockerHostIpAddress();
    if (!InetAddress.getByName(address).isLoopbackAddress()) {
      throw new IOException(
          "Docker runs on " + address + ", and isodiff's servers listen on loopback only");
    }
  }

  private static String hostOf(URI daemon) {
    return List.of("unix", "npipe").contains(daemon.getScheme()) ? "localhost" : daemon.getHost();
  }

  public boolean has(String image) throws IOException {
    try {
      client.inspectImageCmd(substituted(image)).exec();
      return true;
    } catch (NotFoundException e) {
      return false;
    } catch (RuntimeException e) {
      throw new IOException("Docker cannot look for " + image + ": " + reason(e), e);
    }
  }

  /** Makes one attempt. Testcontainers would repeat a hopeless one for two minutes. */
  void pullIfAbsent(String image) throws IOException {
    if (has(image)) {
      return;
    }
    try (Pull pull = client.pullImageCmd(substituted(image)).exec(new Pull(image))) {
      // awaitCompletion with a timeout would abort the download when that passes.
      while (!pull.ended.await(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        pull.failIfStalled();
      }
      pull.awaitCompletion();
      if (!has(image)) {
        throw new IOException(pull.error);
      }
    } catch (InterruptedException e) {
      throw Programs.interrupted();
    } catch (IOException | RuntimeException e) {
      throw new IOException("Docker cannot pull " + image + ": " + reason(e), e);
    }
  }

  void removeContainers(Map<String, String> labels) throws IOException {
    try {
      for (Container container :
          client.listContainersCmd().withShowAll(true).withLabelFilter(labels).exec()) {
        remove(container);
      }
    } catch (RuntimeException e) {
      throw new IOException("Docker cannot remove a container: " + reason(e), e);
    }
  }

  private void remove(Container container) {
    try {
      client.removeContainerCmd(container.getId()).withForce(true).withRemoveVolumes(true).exec();
    } catch (NotFoundException | ConflictException goneOrGoing) {
      // After a signal, Testcontainers' shutdown hook is removing it too.
    }
  }

  /** Testcontainers can be set up to take images from a mirror. */
  private static String substituted(String image) {
    return ImageNameSubstitutor.instance()
        .apply(DockerImageName.parse(image))
        .asCanonicalNameString();
  }

  /** The innermost message, without the status and the JSON in which Docker wraps its own. */
  static String reason(Throwable failure) {
    Throwable innermost = failure;
    while (innermost.getCause() != null) {
      innermost = innermost.getCause();
    }
    return String.valueOf(innermost.getMessage())
        .replaceFirst("(?s)^Status \\d+: \\{\"message\":\"(.*)\"}\\s*$", "$1")
        .replace("\\\"", "\"")
        .strip();
  }

  /** Follows one download. */
  private final class Pull extends ResultCallback.Adapter<PullResponseItem> {
    private final String image;
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile long lastProgress = System.nanoTime();
    private volatile boolean begun;
    private volatile String error = "the download broke off";

    Pull(String image) {
      this.image = image;
    }

    @Override
    public void onNext(PullResponseItem item) {
      if (ended.getCount() == 0) {
        throw new CancellationException("the registry answered too late");
      }
      lastProgress = System.nanoTime();
      ResponseItem.ErrorDetail detail = item.getErrorDetail();
      if (detail != null) {
        error = String.valueOf(detail.getMessage());
      } else if (!begun) {
        begun = true;
        host.progress().accept("Pulling " + image + ", for the first use only");
      }
    }

    @Override
    public void close() throws IOException {
      try {
        super.close();
      } finally {
        ended.countDown();
      }
    }

    void failIfStalled() throws IOException {
      long allowed = begun ? LONGEST_STALL.toSeconds() : timeout.seconds;
      if (TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - lastProgress) >= allowed) {
        throw new IOException("the registry was silent for " + allowed + " s");
      }
    }
  }
}
