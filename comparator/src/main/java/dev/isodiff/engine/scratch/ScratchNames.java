package dev.isodiff.engine.scratch;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The names of one engine's scratch space: its random owner's name and a number. The engine shows
 * the owner's name on the server for as long as it lives, so that others can tell what is left over
 * from what is in use.
 */
public final class ScratchNames {
  private static final Pattern NAME = Pattern.compile("(isodiff_[0-9a-f]{16})_\\d+");

  private final String owner =
      "isodiff_" + HexFormat.of().toHexDigits(new SecureRandom().nextLong());
  private final AtomicInteger count = new AtomicInteger();

  public String owner() {
    return owner;
  }

  public String next() {
    return owner + "_" + count.incrementAndGet();
  }

  /** The owner of that database or schema, if it is scratch space. */
  public static Optional<String> ownerOf(String name) {
    Matcher matcher = NAME.matcher(name);
    return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
  }

  /** Takes the random part out of a server's message, so that every run gives the same text. */
  public static String hideIn(String message) {
    return message.contains("isodiff_") ? NAME.matcher(message).replaceAll("isodiff") : message;
  }
}
