package dev.isodiff.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs PostgreSQL's programs, which refuse to run as root. Root gives them a user namespace, in
 * which they have another id and no capability. Where namespaces are forbidden, as in most
 * containers, they run as the user nobody, from a copy in a place that this user can read.
 */
final class Unprivileged {
  private static final int NOBODY = 65534;
  private static final List<String> NEW_NAMESPACE = List.of("unshare", "--user");
  private static final List<String> AS_NOBODY =
      List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups");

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
    Unprivileged inNamespace =
        new Unprivileged(host, folder, installation, NEW_NAMESPACE, /* asNobody= */ false);
    if (host.program("unshare").isPresent() && inNamespace.trial().succeeded()) {
      return inNamespace;
    }
    String advice = "PostgreSQL refuses to run as root; run isodiff as another user";
    if (host.program("setpriv").isEmpty()) {
      throw new IOException(advice + ", or install util-linux");
    }
    Path copy = folder.serverFiles().resolve("installation");
    Folders.copy(installation, copy);
    Files.setPosixFilePermissions(folder.path(), PosixFilePermissions.fromString("rwx--x--x"));
    Unprivileged nobody = new Unprivileged(host, folder, copy, AS_NOBODY, /* asNobody= */ true);
    nobody.handOver();
    Programs.Ended trial = nobody.trial();
    if (!trial.succeeded()) {
      throw new IOException(
          advice + ". It does not run as nobody either:" + Programs.lastLines(trial.output()));
    }
    return nobody;
  }

  private Programs.Ended trial() throws IOException {
    return Programs.attempt(command("postgres", List.of("--version")), "");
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
