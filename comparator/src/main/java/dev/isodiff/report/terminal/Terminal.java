package dev.isodiff.report.terminal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.isodiff.report.Text;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Where text is printed. Control characters in it are shown, never obeyed.
 *
 * @param width in character cells
 */
public record Terminal(PrintWriter out, int width, boolean colour) {
  private static final int NARROWEST = 40;
  private static final int UNKNOWN_SCREEN_WIDTH = 80;
  private static final int PIPE_WIDTH = 120;

  /** Follows {@code COLUMNS}, {@code NO_COLOR} and {@code TERM=dumb}. */
  public static Terminal of(PrintWriter out, boolean isTerminal, Map<String, String> environment) {
    int width =
        number(environment.getOrDefault("COLUMNS", ""))
            .orElseGet(() -> isTerminal ? screenWidth().orElse(UNKNOWN_SCREEN_WIDTH) : PIPE_WIDTH);
    boolean colour =
        isTerminal
            && environment.getOrDefault("NO_COLOR", "").isEmpty()
            && !"dumb".equals(environment.get("TERM"));
    return new Terminal(out, Math.max(width, NARROWEST), colour);
  }

  /** The same, with no line ever wrapped. */
  public Terminal unbounded() {
    return new Terminal(out, Integer.MAX_VALUE, colour);
  }

  public void blankLine() {
    out.println();
  }

  /** Prints one line as it is, so that a path or a command in it can be copied. */
  public void line(String text, Style style) {
    out.println(paint(Text.visible(text), style));
  }

  /** Prints text wrapped to the width. */
  public void paragraph(String text, Style style) {
    paragraph("", text, style);
  }

  /** Prints text wrapped to the width, hanging from a label. */
  public void paragraph(String label, String text, Style style) {
    String lead = Text.visible(label);
    for (String line : Cells.wrap(text, Math.max(width - Cells.width(lead), NARROWEST / 2))) {
      out.println(lead + paint(line, style));
      lead = " ".repeat(Cells.width(lead));
    }
  }

  String paint(String text, Style style) {
    return colour ? style.paint(text) : text;
  }

  /** Java cannot ask for the size itself. Where there is no {@code stty}, it stays unknown. */
  private static OptionalInt screenWidth() {
    ProcessBuilder stty =
        new ProcessBuilder("stty", "size")
            .redirectInput(new File("/dev/tty"))
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    try (InputStream answer = stty.start().getInputStream()) {
      String size = new String(answer.readAllBytes(), US_ASCII).strip();
      return number(size.substring(size.indexOf(' ') + 1));
    } catch (IOException unavailable) {
      return OptionalInt.empty();
    }
  }

  private static OptionalInt number(String text) {
    return text.matches("[1-9]\\d{0,3}")
        ? OptionalInt.of(Integer.parseInt(text))
        : OptionalInt.empty();
  }
}
