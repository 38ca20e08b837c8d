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

  String paint(String text) {
    return this == PLAIN || text.isEmpty() ? text : "\u001b[" + code + "m" + text + "\u001b[0m";
  }
}
