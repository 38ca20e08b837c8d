package dev.isodiff.scenario.load;

import dev.isodiff.scenario.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The built-in scenarios, which the build packs beside the classes. */
public final class Catalogue {
  private static final String FOLDER = "scenarios";

  /** Tells our folder from any other of that name on the class path. */
  private static final String LANDMARK = "/" + FOLDER + "/anomalies/dirty-read.sql";

  private static final List<ScenarioFile> FILES = list();

  private Catalogue() {}

  /** Every scenario, by topic and then by name. */
  public static List<Scenario> scenarios() {
    return FILES.stream().flatMap(file -> file.read(Optional.empty()).stream()).toList();
  }

  /** The scenario of that name, such as one that a {@code fixed-by} line names. */
  public static Optional<Scenario> find(String name) {
    return FILES.stream()
        .filter(file -> file.name().equals(name))
        .flatMap(file -> file.read(Optional.empty()).stream())
        .findFirst();
  }

  static List<ScenarioFile> files() {
    return FILES;
  }

  private static List<ScenarioFile> list() {
    try {
      Path root = landmark().resolve("../..").normalize();
      return ScenarioFile.under(root).stream()
          .map(
              file ->
                  new ScenarioFile(
                      file.path(),
                      FOLDER + "/" + root.relativize(file.path()),
                      file.topic(),
                      file.name()))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException("the built-in catalogue cannot be read", e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException("the class path has an entry that is no URI", e);
    }
  }

  private static Path landmark() throws IOException, URISyntaxException {
    URL url =
        Objects.requireNonNull(
            Catalogue.class.getResource(LANDMARK), "the build left out the catalogue");
    if (url.openConnection() instanceof JarURLConnection jar) {
      // The jar stays open for as long as the program runs, as it does for the class loader.
      return FileSystems.newFileSystem(Path.of(jar.getJarFileURL().toURI())).getPath(LANDMARK);
    }
    return Path.of(url.toURI());
  }
}
