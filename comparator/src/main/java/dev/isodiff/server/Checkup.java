package dev.isodiff.server;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Says how a {@link Provisioner} would provide each engine. It starts and downloads nothing. */
public final class Checkup {
  /** Whether something can be had, and how or why not. */
  public record Finding(boolean available, String text) {}

  private final Provisioner provisioner;
  private final Host host;

  public Checkup(Provisioner provisioner) {
    this.provisioner = provisioner;
    this.host = provisioner.host();
  }

  public Finding docker() {
    try {
      Docker.connect(host, Docker.PollBackoff.BRIEF);
      return new Finding(true, "answers");
    } catch (IOException e) {
      return new Finding(false, FileProblems.describe(e));
    }
  }

  public Finding cache() {
    Path folder = host.cacheFolder();
    Path nearest = folder;
    while (!Files.exists(nearest) && nearest.getParent() != null) {
      nearest = nearest.getParent();
    }
    return Files.isDirectory(nearest) && Files.isWritable(nearest)
        ? new Finding(true, folder.toString())
        : new Finding(false, folder + " cannot be written to; set ISODIFF_CACHE to another folder");
  }

  public Finding engine(EngineSpec spec) {
    if (spec instanceof EngineSpec.Stock stock) {
      return stock(stock.product());
    }
    if (spec instanceof EngineSpec.Image image) {
      return provisioner.mode() == ServerMode.EMBEDDED
          ? new Finding(false, Provisioner.IMAGE_IS_NOT_EMBEDDED)
          : container(image.image(), "");
    }
    return spec instanceof EngineSpec.Url ? running(spec) : new Finding(true, "built in");
  }

  private Finding stock(Product product) {
    return switch (provisioner.mode()) {
      case EMBEDDED -> embedded(product);
      case CONTAINER -> container(product.defaultImage(), "");
      case AUTO -> {
        Finding embedded = embedded(product);
        Finding container =
            container(product.defaultImage(), "; if that fails: " + embedded.text());
        yield container.available() ? container : embedded;
      }
    };
  }

  private Finding container(String image, String fallback) {
    try {
      boolean here = Docker.connect(host, Docker.PollBackoff.BRIEF).has(image);
      return new Finding(
          true, "a container of " + image + (here ? "" : ", to be pulled first" + fallback));
    } catch (IOException e) {
      return new Finding(
          false, "the image " + image + " needs Docker: " + FileProblems.describe(e));
    }
  }

  private Finding embedded(Product product) {
    Optional<EmbeddedServer> server = EmbeddedServer.of(product, host);
    if (server.isEmpty()) {
      return new Finding(false, EmbeddedServer.noneHere());
    }
    List<Finding> needs = new ArrayList<>(server.get().needs());
    if (!cache().available()) {
      needs.add(cache());
    }
    Stream<String> parts =
        Stream.concat(
            Stream.of("embedded " + server.get().title()), needs.stream().map(Finding::text));
    return new Finding(
        needs.stream().allMatch(Finding::available), String.join("; ", parts.toList()));
  }

  private Finding running(EngineSpec spec) {
    try (Lineup lineup = Lineup.startAll(List.of(spec), provisioner)) {
      EngineInfo info = lineup.engines().get(0).info();
      return new Finding(true, info.product() + " " + info.version() + " answers at its URL");
    } catch (EngineException e) {
      return new Finding(false, String.valueOf(e.getMessage()));
    }
  }
}
