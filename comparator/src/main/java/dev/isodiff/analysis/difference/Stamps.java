package dev.isodiff.analysis.difference;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The lines of a trigger that only put the time into its row: {@code NEW.changed := now();}. */
public final class Stamps {
  private static final Pattern STAMP =
      Pattern.compile(
          "\\bnew\\.(\\w+)\\s*:?=\\s*(?:now|sysdate|\\w*timestamp)(?:\\(\\d?\\))?\\s*(?:;|$)",
          Pattern.CASE_INSENSITIVE);

  private Stamps() {}

  /** The code without such lines. */
  public static String without(String code) {
    return STAMP.matcher(code).replaceAll("");
  }

  static List<String> columnsIn(String code) {
    return STAMP.matcher(code).results().map(it -> it.group(1).toLowerCase(Locale.ROOT)).toList();
  }
}
