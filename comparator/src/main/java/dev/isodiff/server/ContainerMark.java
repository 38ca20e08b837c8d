package dev.isodiff.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Ties a container to a run folder: the container has the folder's name as a label, and the folder
 * has a file that says so. Docker's classes are loaded only if a dead run left that file.
 */
final class ContainerMark {
  private static final String LABEL = "dev.isodiff.server";

  private ContainerMark() {}

  /** Marks the folder, and returns the labels for its container. */
  static Map<String, String> place(RunFolder folder) throws IOException {
    Files.createFile(file(folder));
    return labels(folder);
  }

  /** Whether the folder now has no container. If Docker does not answer, it may still have one. */
  static boolean removeLeftover(RunFolder folder, Host host) {
    if (!Files.exists(file(folder))) {
      return true;
    }
    try {
      Docker.connect(host, Docker.PollBackoff.BRIEF).removeContainers(labels(folder));
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static Map<String, String> labels(RunFolder folder) {
    return Map.of(LABEL, folder.name());
  }

  private static Path file(RunFolder folder) {
    return folder.path().resolve("container");
  }
}
