package dev.isodiff.provision.embedded;

import dev.isodiff.provision.host.Availability;
import dev.isodiff.provision.host.FolderCache;
import dev.isodiff.provision.host.Folders;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.host.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The libraries that a server needs and a fresh Linux lacks. They are taken from the distribution's
 * own packages into the cache, which needs no root and changes nothing on the system.
 */
public final class SharedLibraries {
  /**
   * A library, and the Debian packages that may hold it.
   *
   * @param file the name that the server asks for; newer distributions append {@code t64} to it
   * @param fedoraPackage only named in the advice to the user
   */
  public record Library(String file, List<String> packages, String fedoraPackage) {
    String entry() {
      return file + "-" + Host.architecture();
    }

    String advice() {
      return "the server needs %s, which cannot be fetched here. Install %s (Debian, Ubuntu) or %s (Fedora)"
          .formatted(file, String.join(" or ", packages), fedoraPackage);
    }

    boolean matches(Path path) {
      String name = path.getFileName().toString();
      return name.equals(file) || name.equals(file + "t64");
    }
  }

  private static final Path SYSTEM_LIBRARIES = Path.of("/usr/lib/x86_64-linux-gnu");
  private static final Pattern MISSING =
      Pattern.compile("error while loading shared libraries: (?:\\S*/)?([^:/]+):");

  private final List<Library> libraries;
  private final Host host;
  private final FolderCache cache;

  public SharedLibraries(Host host, List<Library> libraries) {
    this.libraries = libraries;
    this.host = host;
    this.cache = new FolderCache(host);
  }

  /** Lets the command find the libraries in the cache, those that are yet to come included. */
  public ProcessBuilder visibleTo(ProcessBuilder command) {
    if (libraries.isEmpty()) {
      return command;
    }
    String folders =
        Stream.concat(
                libraries.stream().map(library -> cache.path(library.entry()).toString()),
                host.variable("LD_LIBRARY_PATH").stream())
            .collect(Collectors.joining(File.pathSeparator));
    command.environment().put("LD_LIBRARY_PATH", folders);
    return command;
  }

  /** The libraries that are neither in the usual places nor in the cache. */
  public List<Availability> needs() {
    return libraries.stream()
        .filter(library -> Host.operatingSystem() == Host.OperatingSystem.LINUX)
        .filter(library -> !cache.has(library.entry()) && !isInstalled(library))
        .map(
            library ->
                host.program("apt-get").isPresent()
                    ? new Availability(true, library.file() + " will be fetched into the cache")
                    : new Availability(false, library.advice()))
        .toList();
  }

  private static boolean isInstalled(Library library) {
    return Files.exists(underNewerName(library))
        || Stream.of(SYSTEM_LIBRARIES, Path.of("/usr/lib64"), Path.of("/usr/lib"))
            .anyMatch(folder -> Files.exists(folder.resolve(library.file())));
  }

  private static Path underNewerName(Library library) {
    return SYSTEM_LIBRARIES.resolve(library.file() + "t64");
  }

  /** Runs the command, and fetches each library that the loader misses, until it works. */
  public void provideFor(ProcessBuilder trial) throws IOException {
    Set<String> fetched = new HashSet<>();
    while (true) {
      Programs.Exit exit = Programs.attempt(trial, "");
      if (exit.succeeded()) {
        return;
      }
      Matcher missing = MISSING.matcher(exit.output());
      String file = missing.find() ? missing.group(1) : "";
      Optional<Library> library =
          libraries.stream().filter(known -> known.file().equals(file)).findAny();
      if (library.isEmpty() || !fetched.add(file)) {
        throw new IOException("the server does not run here:" + Programs.lastLines(exit.output()));
      }
      cache.get(library.get().entry(), folder -> fetch(library.get(), folder));
    }
  }

  private void fetch(Library library, Path folder) throws IOException {
    Path work = Files.createDirectory(folder.resolve("work"));
    Path renamed = underNewerName(library);
    Optional<Path> found = Files.exists(renamed) ? Optional.of(renamed) : download(library, work);
    if (found.isEmpty()) {
      throw new IOException(library.advice());
    }
    Files.copy(found.get(), folder.resolve(library.file()));
    Folders.delete(work);
  }

  private Optional<Path> download(Library library, Path work) throws IOException {
    if (host.program("apt-get").isEmpty()) {
      return Optional.empty();
    }
    host.progress()
        .accept("Fetching " + library.file() + " into the cache, for the first use only");
    Files.createDirectories(work.resolve("lists/partial"));
    Files.createDirectories(work.resolve("cache/archives/partial"));
    // The system's hooks are about the system's lists, and some of them delete files.
    Files.writeString(
        work.resolve("apt.conf"),
        """
        #clear APT::Update::Pre-Invoke;
        #clear APT::Update::Post-Invoke;
        #clear APT::Update::Post-Invoke-Success;
        """);
    // It fails if any one source does, and the others may still have the package.
    apt(work, "update");
    for (String name : library.packages()) {
      if (apt(work, "download", name)) {
        return unpack(library, work);
      }
    }
    return Optional.empty();
  }

  private boolean apt(Path work, String... arguments) throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of(
                host.program("apt-get").orElseThrow().toString(),
                "--config-file=apt.conf",
                "--option=Dir::State::lists=" + work.resolve("lists"),
                "--option=Dir::Cache=" + work.resolve("cache"),
                "--option=Acquire::Languages=none",
                "--option=Acquire::Retries=1"));
    words.addAll(List.of(arguments));
    return Programs.attempt(Programs.command(host, work, words), "").succeeded();
  }

  private Optional<Path> unpack(Library library, Path work) throws IOException {
    for (Path file : Folders.parentsFirst(work)) {
      if (file.toString().endsWith(".deb")) {
        List<String> words = List.of("dpkg-deb", "--extract", file.toString(), "unpacked");
        Programs.run("dpkg-deb", Programs.command(host, work, words), "");
      }
    }
    return Folders.parentsFirst(work).stream().filter(library::matches).findFirst();
  }
}
