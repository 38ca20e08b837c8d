package dev.isodiff.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * The files that isodiff wrote into a folder, kept there in {@code .isodiff-files}. Each line is a
 * checksum, a size and a name, so that a file which the user has since changed counts as theirs.
 */
record OutputManifest(SortedSet<String> lines) {
  private static final String FILE = ".isodiff-files";
  private static final Pattern LINE = Pattern.compile("[0-9a-f]+ \\d+ (?!.*\\.\\.)[\\w-][\\w./-]*");

  /** What is done to a folder while no other process may write a report there. */
  interface Update {
    void apply(LockedFile manifest) throws IOException;
  }

  /** The locked file. All goes through one handle, since closing another would drop the lock. */
  record LockedFile(RandomAccessFile file) {
    OutputManifest contents() throws IOException {
      byte[] bytes = new byte[Math.toIntExact(file.length())];
      file.seek(0);
      file.readFully(bytes);
      return parse(bytes);
    }

    /**
     * Adds the new files to the list while the old ones are still on it, in case the process dies
     * during the replacement.
     */
    void append(OutputManifest more) throws IOException {
      file.seek(file.length());
      file.write(("\n" + more.text()).getBytes(UTF_8));
    }

    void reset(OutputManifest manifest) throws IOException {
      file.seek(0);
      file.write(manifest.text().getBytes(UTF_8));
      file.setLength(file.getFilePointer());
    }
  }

  /** Synchronized, because a file lock keeps out other processes but not other threads. */
  static synchronized void update(Path folder, Update update) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve(FILE).toFile(), "rw")) {
      file.getChannel().lock();
      update.apply(new LockedFile(file));
    }
  }

  static synchronized OutputManifest read(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    return Files.isRegularFile(file)
        ? parse(Files.readAllBytes(file))
        : new OutputManifest(new TreeSet<>());
  }

  static OutputManifest of(Path folder, List<String> names) throws IOException {
    SortedSet<String> lines = new TreeSet<>();
    for (String name : names) {
      lines.add(line(folder, name));
    }
    return new OutputManifest(lines);
  }

  List<String> names() {
    return lines.stream()
        .map(line -> line.substring(line.lastIndexOf(' ') + 1))
        .distinct()
        .toList();
  }

  /** Whether the file is there, exactly as isodiff wrote it. */
  boolean listsUnchanged(Path folder, String name) throws IOException {
    return Files.isRegularFile(folder.resolve(name), NOFOLLOW_LINKS)
        && lines.contains(line(folder, name));
  }

  private String text() {
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  private static OutputManifest parse(byte[] bytes) {
    return new OutputManifest(
        new String(bytes, UTF_8)
            .lines()
            .filter(LINE.asMatchPredicate())
            .collect(Collectors.toCollection(TreeSet::new)));
  }

  private static String line(Path folder, String name) throws IOException {
    CRC32 checksum = new CRC32();
    try (InputStream in =
        new CheckedInputStream(Files.newInputStream(folder.resolve(name)), checksum)) {
      long size = in.transferTo(OutputStream.nullOutputStream());
      return Long.toHexString(checksum.getValue()) + " " + size + " " + name;
    }
  }
}
