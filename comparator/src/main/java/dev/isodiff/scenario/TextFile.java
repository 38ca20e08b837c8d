package dev.isodiff.scenario;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Reads a user's file however it was saved: UTF-8, UTF-16 or UTF-32, else Windows-1252. The text
 * comes back with {@code \n} between lines and no byte-order mark. Whatever prevents that is a
 * {@link ScriptException}.
 */
public final class TextFile {
  private static final int MOST_BYTES = ScriptLimits.FILE_MEGABYTES << 20;
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final String DOS_END_OF_FILE = "\u001A";

  private TextFile() {}

  public static String read(Path path) {
    return read(path.toString(), path);
  }

  /** Reads a path that messages call {@code file}. */
  public static String read(String file, Path path) {
    if (Files.isDirectory(path)) {
      throw new ScriptException(file, "this is a folder; name one file");
    }
    try (InputStream input = Files.newInputStream(path)) {
      return read(file, input);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Reads a stream, such as standard input, and leaves it open. */
  public static String read(String file, InputStream input) {
    try {
      return decode(file, input.readNBytes(MOST_BYTES + 1));
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Words the reason why a file or folder could not be opened. */
  public static ScriptException unreadable(String file, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return new ScriptException(file, "no such file");
    }
    String reason =
        cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new ScriptException(file, "cannot be read: " + reason);
  }

  private static String decode(String file, byte[] bytes) {
    if (bytes.length > MOST_BYTES) {
      throw new ScriptException(
          file,
          1,
          "the file is over the limit of "
              + ScriptLimits.FILE_MEGABYTES
              + " MB; make large tables with INSERT ... SELECT");
    }
    String text =
        wideCharset(bytes)
            .map(charset -> new String(bytes, charset))
            .orElseGet(() -> decodeNarrow(bytes));
    int start = text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    int end = text.length() - (text.endsWith(DOS_END_OF_FILE) ? 1 : 0);
    text = text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
    if (isBinary(text)) {
      throw new ScriptException(file, 1, "this is a binary file; save the script as plain text");
    }
    if (PastedSql.plainSpaces(text).isBlank()) {
      throw new ScriptException(file, 1, "the file is empty");
    }
    return text;
  }

  private static String decodeNarrow(byte[] bytes) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
      return new String(bytes, start, bytes.length - start, Charset.forName("windows-1252"));
    }
  }

  private static Optional<Charset> wideCharset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (startsWith(bytes, 0xFF, 0xFE)) {
      return Optional.of(UTF_16LE);
    }
    if (startsWith(bytes, 0xFE, 0xFF)) {
      return Optional.of(UTF_16BE);
    }
    // Without a mark: SQL is mostly ASCII, which in UTF-16 has a zero as every other byte.
    int[] zeros = new int[2];
    for (int index = 0; index < bytes.length; index++) {
      zeros[index % 2] += bytes[index] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > bytes.length / 8 && bytes.length % 2 == 0) {
      return Optional.of(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
    }
    return Optional.empty();
  }

  /** Text never holds a zero, and holds other control characters only here and there. */
  private static boolean isBinary(String text) {
    long controls = text.chars().filter(c -> c < ' ' && "\t\n\f".indexOf(c) < 0).count();
    return text.indexOf('\0') >= 0 || controls > 2 + text.length() / 25;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int index = 0; index < prefix.length; index++) {
      if (index == bytes.length || bytes[index] != (byte) prefix[index]) {
        return false;
      }
    }
    return true;
  }
}
