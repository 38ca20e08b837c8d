package dev.isodiff.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.isodiff.cleanup.OpenResources;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The folder in which a new report is written before it takes the old one's place. After Ctrl-C
 * another thread may close it, and the old report then stays.
 */
final class StagingFolder implements AutoCloseable, OpenResources.Resource {
  /** Moves the staged files to where they belong. */
  interface Publication {
    void run() throws IOException;
  }

  private final Path folder;
  private boolean closed;

  private StagingFolder(Path folder) {
    this.folder = folder;
  }

  static StagingFolder in(Path folder) throws IOException {
    deleteTree(folder);
    StagingFolder staging = new StagingFolder(folder);
    OpenResources.add(staging);
    return staging;
  }

  /** On every core. A failure is thrown only once nothing is being written any more. */
  void writeAll(Map<String, Content> files) throws IOException {
    List<Optional<IOException>> failures =
        List.copyOf(files.entrySet()).parallelStream()
            .map(file -> write(folder.resolve(file.getKey()), file.getValue()))
            .toList();
    for (Optional<IOException> failure : failures) {
      if (failure.isPresent()) {
        throw failure.get();
      }
    }
  }

  /** Runs in full or not at all, so that Ctrl-C leaves no mixture of two reports. */
  synchronized void publish(Publication publication) throws IOException {
    requireOpen();
    publication.run();
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    try {
      deleteTree(folder);
    } finally {
      OpenResources.remove(this);
    }
  }

  private Optional<IOException> write(Path file, Content content) {
    try (Writer out = create(file)) {
      content.writeTo(out);
    } catch (IOException failure) {
      return Optional.of(failure);
    }
    return Optional.empty();
  }

  private synchronized Writer create(Path file) throws IOException {
    requireOpen();
    Files.createDirectories(file.getParent());
    return new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8));
  }

  private void requireOpen() throws InterruptedIOException {
    if (closed) {
      throw new InterruptedIOException("interrupted");
    }
  }

  private static void deleteTree(Path root) throws IOException {
    if (Files.exists(root, NOFOLLOW_LINKS)) {
      try (Stream<Path> tree = Files.walk(root)) {
        for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
