package dev.isodiff.provision.host;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Copies and deletes folder trees. A symbolic link is treated as a file, and never followed. */
public final class Folders {
  private Folders() {}

  /** The copies keep their permissions, and belong to us. */
  public static void copy(Path from, Path to) throws IOException {
    for (Path path : parentsFirst(from)) {
      Files.copy(path, to.resolve(from.relativize(path)), NOFOLLOW_LINKS);
    }
  }

  public static void delete(Path folder) throws IOException {
    if (Files.exists(folder, NOFOLLOW_LINKS)) {
      List<Path> paths = parentsFirst(folder);
      for (int i = paths.size() - 1; i >= 0; i--) {
        Files.deleteIfExists(paths.get(i));
      }
    }
  }

  public static List<Path> parentsFirst(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
