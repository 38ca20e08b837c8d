package dev.isodiff.provision.url;

import java.security.SecureRandom;
import java.util.HexFormat;

/** Makes passwords, and keeps them out of messages. */
public final class Passwords {
  private static final int RANDOM_BYTES = 16;
  private static final String PARAMETER = "(?i)(password\\d?=)";

  private Passwords() {}

  /** The text with the password of every URL in it replaced by stars. */
  public static String hide(String text) {
    return text.replaceAll(PARAMETER + "[^&\\s]+", "$1***")
        .replaceAll("(//[^/:@\\s]*:)[^/\\s]*@", "$1***@");
  }

  /** Likewise for text that is one URL, where a password does not end at a blank. */
  public static String hideInUrl(String url) {
    return url.replaceAll(PARAMETER + "[^&]+", "$1***").replaceAll("(//[^/:@]*:).*@", "$1***@");
  }

  /** Hexadecimal digits only, so that it needs no quoting in SQL or in a URL. */
  public static String random() {
    byte[] bytes = new byte[RANDOM_BYTES];
    new SecureRandom().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
