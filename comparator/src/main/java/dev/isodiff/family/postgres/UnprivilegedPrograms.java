package dev.isodiff.family.postgres;

import dev.isodiff.provision.host.Folders;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.host.Programs;
import dev.isodiff.provision.host.ServerFolder;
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
final class UnprivilegedPrograms {
  private static final int NOBODY = 65534;
  private static final List<String> NEW_NAMESPACE = List.of("unshare", "--user");
  private static final List<String> AS_NOBODY =
      List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups");

  private final Host host;
  private final ServerFolder folder;
  private final Path installation;
  private final List<String> prefix;
  private final boolean asNobody;

  private UnprivilegedPrograms(
      Host host, ServerFolder folder, Path installation, List<String> prefix, boolean asNobody) {
    this.host = host;
    this.folder = folder;
    this.installation = installation;
    this.prefix = prefix;
    this.asNobody = asNobody;
  }

  static UnprivilegedPrograms in(ServerFolder folder, Path installation, Host host)
      throws IOException {
    if (!Files.getAttribute(folder.path(), "unix:uid").equals(0)) {
      return new UnprivilegedPrograms(host, folder, installation, List.of(), /* asNobody= */ false);
    }
    UnprivilegedPrograms inNamespace =
        new UnprivilegedPrograms(host, folder, installation, NEW_NAMESPACE, /* asNobody= */ false);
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
    UnprivilegedPrograms nobody =
        new UnprivilegedPrograms(host, folder, copy, AS_NOBODY, /* asNobody= */ true);
    nobody.takeOwnership();
    Programs.Exit trial = nobody.trial();
    if (!trial.succeeded()) {
      throw new IOException(
          advice + ". It does not run as nobody either:" + Programs.lastLines(trial.output()));
    }
    return nobody;
  }

  private Programs.Exit trial() throws IOException {
    return Programs.attempt(command("postgres", List.of("--version")), "");
  }

  /** Makes the user that runs the server the owner of the server's files. */
  void takeOwnership() throws IOException {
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
