package dev.isodiff.reference.types.text;

import dev.isodiff.reference.error.SqlState;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/** The text of a {@code bytea}. */
public final class Bytes {
  private Bytes() {}

  public static byte[] parse(String text) {
    if (text.startsWith("\\x")) {
      return parseHex(text.substring(2));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int at = 0;
    for (int escape = text.indexOf('\\'); escape >= 0; escape = text.indexOf('\\', at)) {
      bytes.writeBytes(Strings.utf8(text.substring(at, escape)));
      String octal = text.substring(escape + 1, Math.min(escape + 4, text.length()));
      if (octal.startsWith("\\")) {
        bytes.write('\\');
        at = escape + 2;
      } else if (octal.matches("[0-3][0-7][0-7]")) {
        bytes.write(Integer.parseInt(octal, 8));
        at = escape + 4;
      } else {
        throw SqlState.INVALID_TEXT_REPRESENTATION.error("invalid input syntax for type bytea");
      }
    }
    bytes.writeBytes(Strings.utf8(text.substring(at)));
    return bytes.toByteArray();
  }

  public static byte[] parseHex(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int at = 0;
    while (at < text.length()) {
      if (" \n\t\r".indexOf(text.charAt(at)) >= 0) {
        at++;
      } else {
        bytes.write(digit(text, at) << 4 | digit(text, at + 1));
        at += 2;
      }
    }
    return bytes.toByteArray();
  }

  private static int digit(String text, int at) {
    if (at == text.length()) {
      throw SqlState.INVALID_PARAMETER_VALUE.error(
          "invalid hexadecimal data: odd number of digits");
    }
    int c = text.codePointAt(at);
    if (!HexFormat.isHexDigit(c)) {
      throw SqlState.INVALID_PARAMETER_VALUE.error(
          "invalid hexadecimal digit: \"" + Character.toString(c) + "\"");
    }
    return HexFormat.fromHexDigit(c);
  }

  public static String hex(byte[] bytes) {
    Strings.checkSize(2L * bytes.length);
    return HexFormat.of().formatHex(bytes);
  }
}
