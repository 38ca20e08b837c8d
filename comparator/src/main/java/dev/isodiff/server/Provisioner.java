package dev.isodiff.server;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;

/** Decides how each server is provided, and starts it. */
public record Provisioner(ServerMode mode, Host host) {
  static final String IMAGE_IS_NOT_EMBEDDED =
      "an image needs a container, which --servers embedded rules out; the embedded servers are"
          + " -e postgres and -e mysql";

  /**
   * Returns the engine's server once it is up; the reference engine has none.
   *
   * @throws EngineException saying why it cannot start, and what to do
   */
  public Optional<Server> start(EngineSpec spec) {
    try {
      if (spec instanceof EngineSpec.Stock stock) {
        return Optional.of(startStock(stock.product()));
      }
      if (spec instanceof EngineSpec.Image image) {
        return Optional.of(startImage(image));
      }
      if (spec instanceof EngineSpec.Url url) {
        return Optional.of(
            new UsersServer(url.endpoint().withPasswordFrom(host.environment(), url.id())));
      }
      return Optional.empty();
    } catch (IOException e) {
      throw new EngineException(FileProblems.describe(e), e);
    }
  }

  private Server startStock(Product product) throws IOException {
    return switch (mode) {
      case EMBEDDED -> startEmbedded(product);
      case CONTAINER -> startContainer(product, product.defaultImage(), Docker.PollBackoff.LONG);
      case AUTO -> startEither(product);
    };
  }

  private Server startEither(Product product) throws IOException {
    String noContainer = DockerSocket.absence(host).orElse("");
    if (noContainer.isEmpty()) {
      try {
        return startContainer(product, product.defaultImage(), Docker.PollBackoff.BRIEF);
      } catch (IOException e) {
        if (Thread.currentThread().isInterrupted()) {
          throw new InterruptedIOException("interrupted");
        }
        noContainer = FileProblems.describe(e);
        host.progress().accept(product.id() + " falls back on the embedded server. " + noContainer);
      }
    }
    try {
      return startEmbedded(product);
    } catch (IOException e) {
      throw new IOException(
          "%s\n  No container either: %s\n  A running server will do too: -e %s=jdbc:..."
              .formatted(FileProblems.describe(e), noContainer, product.id()),
          e);
    }
  }

  private Server startImage(EngineSpec.Image image) throws IOException {
    if (mode == ServerMode.EMBEDDED) {
      throw new IOException(IMAGE_IS_NOT_EMBEDDED);
    }
    return startContainer(image.product(), image.image(), Docker.PollBackoff.LONG);
  }

  private Server startContainer(Product product, String image, Docker.PollBackoff backoff)
      throws IOException {
    Optional<String> absence = DockerSocket.absence(host);
    if (absence.isPresent()) {
      throw new IOException(
          "%s, and the image %s needs it. Start Docker, or name a running server: -e %s=jdbc:..."
              .formatted(absence.get(), image, product.id()));
    }
    return ContainerServer.start(product, image, host, backoff);
  }

  private Server startEmbedded(Product product) throws IOException {
    EmbeddedServer embedded =
        EmbeddedServer.of(product, host)
            .orElseThrow(() -> new IOException(EmbeddedServer.noneHere()));
    return embedded.start(embedded.tuning());
  }

  /** Not ours, so there is nothing to stop. */
  private record UsersServer(Endpoint endpoint) implements Server {
    @Override
    public EngineInfo.Source source() {
      return EngineInfo.Source.URL;
    }

    @Override
    public void close() {}
  }
}
