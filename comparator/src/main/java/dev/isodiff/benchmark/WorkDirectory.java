package dev.isodiff.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.isodiff.cleanup.OpenResources;
import dev.isodiff.provision.host.Folders;
import dev.isodiff.provision.host.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A temporary folder, and the programs that run in it. */
final class WorkDirectory implements AutoCloseable, OpenResources.Resource {
  /** Where a program writes its report, within its own folder. */
  static final String REPORT = "report";

  private static final String JAVA_OPTIONS = "ISODIFF_JAVA_OPTS";
  private static final String HEAP_LIMIT = "-Xmx512m";

  private final Path launcher;
  private final Map<String, String> environment;
  private final Path folder;

  WorkDirectory(Host host, Path launcher) throws IOException {
    this.launcher = launcher.toAbsolutePath();
    environment = new HashMap<>(host.environment());
    // libpq reads these, and they could give isolationtester another server or other settings.
    environment.keySet().removeIf(name -> name.startsWith("PG"));
    // Figures from two machines compare only if both ran the same servers.
    environment.put(Host.NO_INSTALLED_SERVERS, "1");
    environment.putAll(javaOptions(""));
    folder = Files.createTempDirectory(host.temporaryFolder(), "isodiff-benchmark-");
    OpenResources.add(this);
  }

  /** The variable that makes the launcher pass these options to the JVM. */
  static Map<String, String> javaOptions(String options) {
    return Map.of(JAVA_OPTIONS, HEAP_LIMIT + " " + options);
  }

  /** A JSON file of the program's last report. */
  static JsonNode report(Program program, String file) throws IOException {
    return new ObjectMapper().readTree(program.file(REPORT).resolve(file).toFile());
  }

  Program program(String name, List<String> words) throws IOException {
    return new Program(name, Files.createTempDirectory(folder, "run"), words, environment);
  }

  Program isodiff(String name, String... arguments) throws IOException {
    List<String> words = new ArrayList<>(List.of(launcher.toString()));
    words.addAll(List.of(arguments));
    return program(name, words);
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Override
  public synchronized void close() throws IOException {
    Folders.delete(folder);
    OpenResources.remove(this);
  }
}
