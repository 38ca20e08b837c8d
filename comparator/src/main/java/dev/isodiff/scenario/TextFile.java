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
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a user's file however it was saved: UTF-8, UTF-16 or UTF-32, else Windows-1252. The text
 * comes back with {@code \n} between lines and no byte-order mark. Whatever prevents that is a
 * {@link ScriptException}.
 */
public final class TextFile {
  private static final int MOST_BYTES = ScriptLimits.FILE_MEGABYTES << 20;
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final String DOS_END_OF_FILE = "\u001A";

  private static final char UNDECODABLE = '\uFFFD';

  /** Four accented letters or signs in a row, which is how Cyrillic and Asian code pages look. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          "\\uFFFD|([^\\x00-\\x7F\\xA0])(?!\\1)([^\\x00-\\x7F\\xA0])(?!\\2)[^\\x00-\\x7F\\xA0]{2}");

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
      return decodeWithinLimit(file, input.readNBytes(MOST_BYTES + 1));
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

  static String decodeWithinLimit(String file, byte[] bytes) {
    if (bytes.length > MOST_BYTES) {
      throw tooLarge(file);
    }
    return decode(file, bytes);
  }

  /** Reads what is left of a {@link DumpFile} without its dumps, as any other script is read. */
  public static String decodeRest(String file, String rest) {
    if (rest.length() - rest.chars().filter(c -> c == '\n').count() > MOST_BYTES) {
      throw tooLarge(file);
    }
    return rest.isBlank() ? rest : decode(file, RawBytes.encode(rest));
  }

  private static ScriptException tooLarge(String file) {
    return new ScriptException(
        file,
        1,
        "the file is over the limit of "
            + ScriptLimits.FILE_MEGABYTES
            + " MB; make large tables with INSERT ... SELECT");
  }

  static String decode(String file, byte[] bytes) {
    Optional<Charset> charset = wideCharset(bytes).or(() -> utf8(bytes));
    String text = tidy(new String(bytes, charset.orElseGet(() -> Charset.forName("windows-1252"))));
    if (isBinary(text)) {
      throw new ScriptException(file, 1, "this is a binary file; save the script as plain text");
    }
    refuseAt(file, text, text.indexOf('\0'), "a zero byte, as in a binary file; remove it");
    if (charset.isEmpty()) {
      refuseOtherEncodings(file, text, tidy(new String(bytes, UTF_8)));
    }
    if (PastedSql.plainSpaces(text).isBlank()) {
      throw new ScriptException(file, 1, "the file is empty");
    }
    return text;
  }

  private static String tidy(String text) {
    int start = text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    int end = text.length() - (text.endsWith(DOS_END_OF_FILE) ? 1 : 0);
    return text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
  }

  /**
   * Nearly any bytes pass for Windows-1252, so it is believed only where it reads as Western text.
   */
  private static void refuseOtherEncodings(String file, String asWindows, String asUtf8) {
    long strayBytes = asUtf8.chars().filter(c -> c == UNDECODABLE).count();
    if (asUtf8.chars().filter(c -> c > 0x7F).count() >= 2 * strayBytes) {
      refuseAt(
          file,
          asUtf8,
          asUtf8.indexOf(UNDECODABLE),
          "a byte that is not UTF-8, in a file that otherwise is; retype it, and save the file as UTF-8");
    }
    Matcher foreign = NOT_WESTERN.matcher(asWindows);
    if (foreign.find()) {
      refuseAt(
          file,
          asWindows,
          foreign.start(),
          "the encoding is none of UTF-8, UTF-16 and Windows-1252; save the file as UTF-8");
    }
  }

  /** Does nothing for an offset of -1. */
  private static void refuseAt(String file, String text, int offset, String problem) {
    if (offset >= 0) {
      throw new ScriptException(file, 1 + ScriptException.linesBefore(text, offset), problem);
    }
  }

  private static Optional<Charset> utf8(byte[] bytes) {
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return Optional.of(UTF_8);
    } catch (CharacterCodingException notUtf8) {
      return Optional.empty();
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

  /** Text holds control characters only here and there. */
  private static boolean isBinary(String text) {
    long controls = text.chars().filter(c -> c < ' ' && "\t\n\f".indexOf(c) < 0).count();
    return controls > 2 + text.length() / 25;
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
