package dev.isodiff.provision.container;

import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.host.ServerFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Ties a container to a server folder: the container has the folder's name as a label, and the
 * folder has a file that says so. A sweep loads Docker's classes, which is slow, only if it finds
 * that file.
 */
public final class ContainerLabel {
  private static final String LABEL = "dev.isodiff.server";

  private ContainerLabel() {}

  /** Marks the folder, and returns the labels for its container. */
  static Map<String, String> place(ServerFolder folder) throws IOException {
    Files.createFile(file(folder));
    return labels(folder);
  }

  /** Removes the folder's container, if it has one. False if Docker does not answer. */
  public static boolean removeContainer(ServerFolder folder, Host host) {
    if (!Files.exists(file(folder))) {
      return true;
    }
    try {
      Docker.connect(host, Docker.Timeout.BRIEF).removeContainers(labels(folder));
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static Map<String, String> labels(ServerFolder folder) {
    return Map.of(LABEL, folder.name());
  }

  private static Path file(ServerFolder folder) {
    return folder.path().resolve("container");
  }
}
