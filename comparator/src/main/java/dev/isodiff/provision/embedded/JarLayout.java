package dev.isodiff.provision.embedded;

import dev.isodiff.provision.host.Host;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** Where a jar keeps a server's files, and how they are unpacked. */
public sealed interface JarLayout {
  void unpack(ZipFile jar, Path folder) throws IOException;

  /**
   * In a tar archive inside the jar, compressed with gzip or xz.
   *
   * @param namePattern a regular expression for the archive's name
   */
  record TarArchive(String namePattern) implements JarLayout {
    private static final int OWNER_MAY_EXECUTE = 0100;

    @Override
    public void unpack(ZipFile jar, Path folder) throws IOException {
      ZipEntry archive = entries(jar, namePattern).get(0);
      InputStream packed = new BufferedInputStream(jar.getInputStream(archive));
      try (TarArchiveInputStream tar =
          new TarArchiveInputStream(
              archive.getName().endsWith(".gz")
                  ? new GZIPInputStream(packed)
                  : new XZInputStream(packed))) {
        for (TarArchiveEntry next = tar.getNextEntry(); next != null; next = tar.getNextEntry()) {
          extract(tar, next, folder);
        }
      }
    }

    private static void extract(InputStream content, TarArchiveEntry entry, Path folder)
        throws IOException {
      Path target = entry.resolveIn(folder);
      if (entry.isDirectory()) {
        Files.createDirectories(target);
      } else if (entry.isSymbolicLink()) {
        Files.createDirectories(target.getParent());
        Files.createSymbolicLink(target, Path.of(entry.getLinkName()));
      } else {
        write(content, target, (entry.getMode() & OWNER_MAY_EXECUTE) != 0);
      }
    }
  }

  /**
   * As the jar's own entries. Those under {@code bin/} are made executable.
   *
   * @param root the folder in the jar that holds them, ending in a slash
   * @param wantedPattern a regular expression for the paths below it that the server needs
   */
  record PlainFiles(String root, String wantedPattern) implements JarLayout {
    @Override
    public void unpack(ZipFile jar, Path folder) throws IOException {
      for (ZipEntry entry : entries(jar, Pattern.quote(root) + "(?:" + wantedPattern + ")")) {
        Path relative = Path.of(entry.getName().substring(root.length())).normalize();
        if (relative.isAbsolute() || relative.startsWith("..")) {
          throw new IOException(entry.getName() + " lies outside the server's folder");
        }
        try (InputStream content = jar.getInputStream(entry)) {
          write(content, folder.resolve(relative), relative.startsWith("bin"));
        }
      }
    }
  }

  private static List<? extends ZipEntry> entries(ZipFile jar, String pattern) throws IOException {
    List<? extends ZipEntry> found =
        jar.stream()
            .filter(entry -> !entry.isDirectory() && entry.getName().matches(pattern))
            .toList();
    if (found.isEmpty()) {
      throw new IOException("it holds no server for " + Host.platform());
    }
    return found;
  }

  private static void write(InputStream content, Path target, boolean executable)
      throws IOException {
    Files.createDirectories(target.getParent());
    Files.copy(content, target);
    Files.setPosixFilePermissions(
        target, PosixFilePermissions.fromString(executable ? "rwxr-xr-x" : "rw-r--r--"));
  }
}
