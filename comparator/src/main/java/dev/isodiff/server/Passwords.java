package dev.isodiff.server;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Makes passwords, and keeps them out of messages. */
public final class Passwords {
  private static final int RANDOM_BYTES = 16;
  private static final Pattern AS_PARAMETER = Pattern.compile("(?i)(password\\d?=)[^&\\s]+");
  private static final Pattern BEFORE_HOST = Pattern.compile("(//[^/:@\\s]*:)[^/\\s]*@");

  private Passwords() {}

  /** The text with the password of every URL in it replaced by stars. */
  public static String hide(String text) {
    String hidden = AS_PARAMETER.matcher(text).replaceAll("$1***");
    return BEFORE_HOST.matcher(hidden).replaceAll("$1***@");
  }

  /** Hexadecimal digits only, so that it needs no quoting in SQL or in a URL. */
  static String random() {
    byte[] bytes = new byte[RANDOM_BYTES];
    new SecureRandom().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
