package dev.isodiff.report.terminal;

/** How a piece of text stands out. The words must say the same without it. */
public enum Style {
  PLAIN("0"),
  STRONG("1"),
  QUIET("2"),
  BAD("31"),
  GOOD("32"),
  NOTABLE("33");

  private final String code;

  Style(String code) {
    this.code = code;
  }

  /** The style for what the pages show in that tone. */
  public static Style ofTone(String tone) {
    return switch (tone) {
      case "good" -> GOOD;
      case "bad" -> BAD;
      case "wait", "warn" -> NOTABLE;
      default -> PLAIN;
    };
  }

  String paint(String text) {
    return this == PLAIN || text.isEmpty() ? text : "\u001b[" + code + "m" + text + "\u001b[0m";
  }
}
