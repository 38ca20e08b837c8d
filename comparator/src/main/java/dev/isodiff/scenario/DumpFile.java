package dev.isodiff.scenario;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads a file that may hold a dump. Unlike {@link TextFile}, it leaves a dump's values as they
 * are: a carriage return stays one, and a binary value is kept as {@link RawBytes}.
 */
public final class DumpFile {
  private static final int MOST_BYTES = ScriptLimits.DUMP_MEGABYTES << 20;

  /** A dump starts within this many bytes of its file's start, or is read as ordinary text. */
  private static final int HEAD_BYTES = 1 << 17;

  /** The first bytes of the files that gzip, zip, bzip2, xz and zstd write. */
  private static final Pattern COMPRESSED =
      Pattern.compile("\\x1F\\x8B|PK\\x03\\x04|BZh\\d1AY|\\xFD7zXZ|\\x28\\xB5\\x2F\\xFD");

  private DumpFile() {}

  /** Reads a scenario, which may be larger than others if it holds a dump. */
  public static String readScenario(String file, Path path) {
    return scenario(file, bytesOf(file, path));
  }

  /** The same from a stream, which it leaves open. */
  public static String readScenario(String file, InputStream input) throws IOException {
    return scenario(file, input.readNBytes(MOST_BYTES + 1));
  }

  private static String scenario(String file, byte[] bytes) {
    refuseArchive(file, bytes);
    return asDump(file, bytes).orElseGet(() -> TextFile.decodeWithinLimit(file, bytes));
  }

  public static String readIncluded(String file, Path path) {
    if (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path)) {
      throw new ScriptException(file, "this is a pipe or a device; save its content in a file");
    }
    byte[] bytes = bytesOf(file, path);
    refuseArchive(file, bytes);
    requireWithinLimit(file, bytes);
    return asDump(file, bytes).orElseGet(() -> TextFile.decode(file, bytes));
  }

  private static byte[] bytesOf(String file, Path path) {
    if (Files.isDirectory(path)) {
      throw new ScriptException(file, "this is a folder; name one file of plain SQL");
    }
    try (InputStream input = Files.newInputStream(path)) {
      return input.readNBytes(MOST_BYTES + 1);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private static String headOf(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), ISO_8859_1);
  }

  private static void refuseArchive(String file, byte[] bytes) {
    String head = headOf(bytes);
    if (COMPRESSED.matcher(head).lookingAt()) {
      throw new ScriptException(file, "this file is compressed; unpack it first");
    }
    for (Dialect dialect : Flavor.dialects()) {
      Optional<String> advice = dialect.dumps().adviceOnArchive(head);
      if (advice.isPresent()) {
        throw new ScriptException(file, "this is an archive, and not plain SQL; " + advice.get());
      }
    }
  }

  private static void requireWithinLimit(String file, byte[] bytes) {
    if (bytes.length > MOST_BYTES) {
      throw new ScriptException(file, ScriptLimits.DUMPS_TOO_LARGE);
    }
  }

  private static Optional<String> asDump(String file, byte[] bytes) {
    String head = headOf(bytes).replaceFirst("^\\xEF\\xBB\\xBF", "").replace("\r\n", "\n");
    for (Dialect dialect : Flavor.dialects()) {
      DumpSyntax.Marks marks = dialect.dumps().marks();
      if (marks.header().matcher(head).find()
          || marks.preamble().matcher(head).find()
          || (bytes.length > ScriptLimits.FILE_MEGABYTES << 20
              && Dump.BEGIN.matcher(head).find())) {
        requireWithinLimit(file, bytes);
        return Optional.of(
            withPlainLineEnds(decode(bytes, dialect.dumps().declaredEncoding(head))));
      }
    }
    return Optional.empty();
  }

  /** A dump that an editor has saved as UTF-8 still declares its old encoding. */
  private static String decode(byte[] bytes, Optional<Charset> declared) {
    String text = new String(bytes, UTF_8);
    if (text.indexOf('\uFFFD') >= 0) {
      text = declared.map(it -> new String(bytes, it)).orElseGet(() -> RawBytes.decode(bytes));
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Carriage returns end lines only in a file whose first or last line ends in one. */
  private static String withPlainLineEnds(String text) {
    return text.startsWith("\r", text.indexOf('\n') - 1) || text.endsWith("\r\n")
        ? text.replace("\r\n", "\n")
        : text;
  }
}
