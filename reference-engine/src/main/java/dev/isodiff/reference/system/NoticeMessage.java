package dev.isodiff.reference.system;

import org.jspecify.annotations.Nullable;

/** A notice or a warning. */
public record NoticeMessage(boolean isWarning, String text, @Nullable String detail) {
  public static NoticeMessage notice(String text) {
    return new NoticeMessage(false, text, null);
  }

  public static NoticeMessage warning(String text) {
    return new NoticeMessage(true, text, null);
  }
}
