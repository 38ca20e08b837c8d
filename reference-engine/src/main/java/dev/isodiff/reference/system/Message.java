package dev.isodiff.reference.system;

import org.jspecify.annotations.Nullable;

/** A notice or a warning. */
public record Message(boolean isWarning, String text, @Nullable String detail) {
  public static Message notice(String text) {
    return new Message(false, text, null);
  }

  public static Message warning(String text) {
    return new Message(true, text, null);
  }
}
