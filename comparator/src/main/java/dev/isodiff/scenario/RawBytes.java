package dev.isodiff.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/**
 * Holds the bytes of a dump's binary values in a string. Each byte that is not UTF-8 becomes a lone
 * low surrogate, which no valid text has. Python calls this "surrogateescape".
 */
public final class RawBytes {
  private static final int ESCAPE = 0xDC00;

  private RawBytes() {}

  public static String decode(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer input = ByteBuffer.wrap(bytes);
    CharBuffer output = CharBuffer.allocate(bytes.length);
    while (decoder.decode(input, output, true).isError()) {
      output.put((char) (ESCAPE | (input.get() & 0xFF)));
    }
    return output.flip().toString();
  }

  /** The bytes from which the text was decoded. */
  public static byte[] encode(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(text.length());
    int copied = 0;
    for (int index = 0; index < text.length(); index++) {
      if (isRaw(text, index)) {
        bytes.writeBytes(text.substring(copied, index).getBytes(UTF_8));
        bytes.write(text.charAt(index));
        copied = index + 1;
      }
    }
    bytes.writeBytes(text.substring(copied).getBytes(UTF_8));
    return bytes.toByteArray();
  }

  /** The offset of the first byte that is not UTF-8 or is zero, or else -1. */
  public static int firstIn(String text) {
    for (int index = 0; index < text.length(); index++) {
      if (text.charAt(index) == 0 || isRaw(text, index)) {
        return index;
      }
    }
    return -1;
  }

  private static boolean isRaw(String text, int index) {
    return Character.isLowSurrogate(text.charAt(index))
        && (index == 0 || !Character.isHighSurrogate(text.charAt(index - 1)));
  }
}
