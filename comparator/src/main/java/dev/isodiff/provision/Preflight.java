package dev.isodiff.provision;

import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.provision.container.Docker;
import dev.isodiff.provision.embedded.EmbeddedServer;
import dev.isodiff.provision.host.Availability;
import dev.isodiff.provision.host.FileProblems;
import dev.isodiff.provision.host.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Says how a {@link Provisioner} would provide each engine. It starts and downloads nothing. */
public final class Preflight {
  private static final String IF_THAT_FAILS = "; if that fails: ";

  private final Provisioner provisioner;
  private final Host host;

  public Preflight(Provisioner provisioner) {
    this.provisioner = provisioner;
    this.host = provisioner.host();
  }

  public Availability docker() {
    try {
      Docker.connect(host, Docker.Timeout.BRIEF);
      return new Availability(true, "answers");
    } catch (IOException e) {
      return new Availability(false, FileProblems.describe(e));
    }
  }

  public Availability cache() {
    Path folder = host.cacheFolder();
    Path nearest = folder;
    while (!Files.exists(nearest) && nearest.getParent() != null) {
      nearest = nearest.getParent();
    }
    return Files.isDirectory(nearest) && Files.isWritable(nearest)
        ? new Availability(true, folder.toString())
        : new Availability(
            false, folder + " cannot be written to; set ISODIFF_CACHE to another folder");
  }

  public Availability engine(EngineSpec spec) {
    if (spec instanceof EngineSpec.Managed managed) {
      return managed(managed);
    }
    return spec instanceof EngineSpec.Url ? running(spec) : new Availability(true, "built in");
  }

  private Availability managed(EngineSpec.Managed spec) {
    return switch (provisioner.mode()) {
      case EMBEDDED -> embedded(EmbeddedChoice.of(spec, host));
      case CONTAINER -> container(spec.image(), "");
      case AUTO -> {
        EmbeddedChoice choice = EmbeddedChoice.of(spec, host);
        Availability embedded = embedded(choice);
        Availability container = container(spec.image(), IF_THAT_FAILS + embedded.text());
        if (container.available()) {
          yield container;
        }
        yield choice.candidates().isEmpty()
            ? new Availability(false, container.text() + "; " + embedded.text())
            : embedded;
      }
    };
  }

  private Availability container(String image, String fallback) {
    try {
      boolean here = Docker.connect(host, Docker.Timeout.BRIEF).has(image);
      return new Availability(
          true, "a container of " + image + (here ? "" : ", to be pulled first" + fallback));
    } catch (IOException e) {
      return new Availability(
          false, "the image " + image + " needs Docker: " + FileProblems.describe(e));
    }
  }

  private Availability embedded(EmbeddedChoice choice) {
    List<Availability> each =
        choice.candidates().stream().map(server -> embedded(choice, server)).toList();
    if (each.isEmpty()) {
      return new Availability(false, choice.whyNone());
    }
    return new Availability(
        each.stream().anyMatch(Availability::available),
        each.stream().map(Availability::text).collect(joining(IF_THAT_FAILS)));
  }

  private Availability embedded(EmbeddedChoice choice, EmbeddedServer server) {
    List<Availability> needs = new ArrayList<>(server.needs());
    if (!cache().available()) {
      needs.add(cache());
    }
    Stream<String> parts =
        Stream.concat(Stream.of(choice.describe(server)), needs.stream().map(Availability::text));
    return new Availability(
        needs.stream().allMatch(Availability::available), String.join("; ", parts.toList()));
  }

  private Availability running(EngineSpec spec) {
    try (RunningEngines started = RunningEngines.startAll(List.of(spec), provisioner)) {
      EngineInfo info = started.engines().get(0).info();
      return new Availability(true, info.product() + " " + info.version() + " answers at its URL");
    } catch (EngineException e) {
      return new Availability(false, String.valueOf(e.getMessage()));
    }
  }
}
