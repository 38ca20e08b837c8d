package dev.isodiff.report;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The folder that a report goes into. A new report is written in full beside the old one before any
 * file is replaced, and only files that the {@link OutputManifest} knows are ever replaced or
 * deleted.
 */
public final class OutputFolder {
  /** The page that a reader opens. */
  public static final String INDEX = "index.html";

  private static final String STAGING = ".isodiff-staging";

  private final Path folder;

  public OutputFolder(Path folder) {
    this.folder = folder.toAbsolutePath().normalize();
  }

  public Path resolve(String name) {
    return folder.resolve(name);
  }

  /** Fails now, before any long work, if those files could not be written later. */
  public void checkWritable(Collection<String> names) throws IOException {
    Path existing = folder;
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw refusal(existing + " is not a folder that you may write to");
    }
    refuseForeignFiles(OutputManifest.read(folder), names);
  }

  /** Puts these files, named relative to the folder with {@code /}, in the old report's place. */
  public void replaceWith(Map<String, Content> files) throws IOException {
    checkWritable(files.keySet());
    // After Ctrl-C the finished runs are still written, and a file lock refuses an interrupted
    // thread.
    boolean interrupted = Thread.interrupted();
    try {
      Files.createDirectories(folder);
      OutputManifest.update(folder, manifest -> replace(manifest, files));
    } catch (IOException failure) {
      throw new IOException(
          "cannot write the report to " + folder + ": " + failure.getMessage(), failure);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void replace(OutputManifest.LockedFile manifest, Map<String, Content> files)
      throws IOException {
    OutputManifest old = manifest.contents();
    refuseForeignFiles(old, files.keySet());
    List<String> names = new ArrayList<>(files.keySet());
    // The front page goes last, so that it never links to a page that is not there yet.
    names.sort(Comparator.<String, Boolean>comparing(INDEX::equals).thenComparing(name -> name));
    Path staged = folder.resolve(STAGING);
    try (StagingFolder staging = StagingFolder.in(staged)) {
      staging.writeAll(files);
      OutputManifest fresh = OutputManifest.of(staged, names);
      staging.publish(
          () -> {
            manifest.append(fresh);
            moveIn(staged, names);
            for (String name : old.names()) {
              if (!files.containsKey(name) && old.listsUnchanged(folder, name)) {
                deleteWithEmptyFolder(resolve(name));
              }
            }
            manifest.reset(fresh);
          });
    }
  }

  private void moveIn(Path staged, List<String> names) throws IOException {
    for (String name : names) {
      Files.createDirectories(resolve(name).getParent());
    }
    for (String name : names) {
      Files.move(staged.resolve(name), resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private void refuseForeignFiles(OutputManifest manifest, Collection<String> names)
      throws IOException {
    for (String name : names) {
      Path file = resolve(name);
      if (Files.exists(file, NOFOLLOW_LINKS) && !manifest.listsUnchanged(folder, name)) {
        throw refusal(file + " is not as isodiff wrote it, and will not be overwritten");
      }
      Path parent = file.getParent();
      if (parent != null && Files.exists(parent, NOFOLLOW_LINKS) && !Files.isDirectory(parent)) {
        throw refusal(parent + " is in the way of the report");
      }
    }
  }

  private static IOException refusal(String problem) {
    return new IOException(problem + ". Move it, or choose another folder with --out.");
  }

  private void deleteWithEmptyFolder(Path file) throws IOException {
    Files.delete(file);
    Path parent = file.getParent();
    if (parent != null && !parent.equals(folder) && Files.isDirectory(parent, NOFOLLOW_LINKS)) {
      try {
        Files.delete(parent);
      } catch (DirectoryNotEmptyException stillInUse) {
        // It holds pages of the new report, or files of the user's.
      }
    }
  }
}
