package dev.isodiff.reference.system;

import org.jspecify.annotations.Nullable;

/** A message that is no error. */
public record NoticeMessage(Severity severity, String text, @Nullable String detail) {
  /** INFO reaches the client whatever {@code client_min_messages} says. */
  public enum Severity {
    INFO,
    NOTICE,
    WARNING
  }

  public static NoticeMessage notice(String text) {
    return new NoticeMessage(Severity.NOTICE, text, null);
  }

  public static NoticeMessage warning(String text) {
    return new NoticeMessage(Severity.WARNING, text, null);
  }
}
