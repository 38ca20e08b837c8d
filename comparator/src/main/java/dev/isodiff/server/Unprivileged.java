package dev.isodiff.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Runs PostgreSQL's programs, which refuse to run as root. Root gives them a user namespace, in
 * which they have another id and no capability. Where namespaces are forbidden, as in most
 * containers, they run as the user nobody, from a copy that nobody can read.
 */
final class Unprivileged {
  private static final int NOBODY = 65534;

  private final Host host;
  private final RunFolder folder;
  private final Path installation;
  private final List<String> prefix;
  private final boolean asNobody;

  private Unprivileged(
      Host host, RunFolder folder, Path installation, List<String> prefix, boolean asNobody) {
    this.host = host;
    this.folder = folder;
    this.installation = installation;
    this.prefix = prefix;
    this.asNobody = asNobody;
  }

  static Unprivileged in(RunFolder folder, Path installation, Host host) throws IOException {
    if (!Files.getAttribute(folder.path(), "unix:uid").equals(0)) {
      return new Unprivileged(host, folder, installation, List.of(), /* asNobody= */ false);
    }
    Optional<List<String>> namespace = working(host, folder, "unshare", "--user");
    if (namespace.isPresent()) {
      return new Unprivileged(host, folder, installation, namespace.get(), /* asNobody= */ false);
    }
    List<String> nobody =
        working(host, folder, "setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups")
            .orElseThrow(
                () ->
                    new IOException(
                        "PostgreSQL refuses to run as root, and neither unshare nor setpriv works"
                            + " here. Install util-linux, or run isodiff as another user"));
    Path copy = folder.serverFiles().resolve("installation");
    Folders.copy(installation, copy);
    Files.setPosixFilePermissions(folder.path(), PosixFilePermissions.fromString("rwx--x--x"));
    return new Unprivileged(host, folder, copy, nobody, /* asNobody= */ true);
  }

  private static Optional<List<String>> working(
      Host host, RunFolder folder, String program, String... options) throws IOException {
    Optional<Path> found = host.program(program);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    List<String> prefix = new ArrayList<>(List.of(found.get().toString()));
    prefix.addAll(List.of(options));
    List<String> trial = new ArrayList<>(prefix);
    trial.addAll(List.of("/bin/sh", "-c", ":"));
    return Programs.attempt(Programs.serverCommand(host, folder.path(), trial), "").succeeded()
        ? Optional.of(prefix)
        : Optional.empty();
  }

  /** Makes the server's files its own. */
  void handOver() throws IOException {
    if (asNobody) {
      for (Path path : Folders.parentsFirst(folder.serverFiles())) {
        Files.setAttribute(path, "unix:uid", NOBODY, LinkOption.NOFOLLOW_LINKS);
      }
    }
  }

  ProcessBuilder command(String program, List<String> arguments) {
    List<String> words = new ArrayList<>(prefix);
    words.add(installation.resolve("bin").resolve(program).toString());
    words.addAll(arguments);
    return Programs.serverCommand(host, folder.path(), words);
  }
}
