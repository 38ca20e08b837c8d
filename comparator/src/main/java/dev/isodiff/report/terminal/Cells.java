package dev.isodiff.report.terminal;

import dev.isodiff.report.Text;
import java.util.ArrayList;
import java.util.List;
import org.jline.utils.WCWidth;

/** Measures and wraps text in character cells: 漢 takes two, a combining accent none. */
final class Cells {
  private Cells() {}

  static int width(String text) {
    return text.codePoints().map(Cells::width).sum();
  }

  /** Breaks at blanks where it can, and makes control characters visible. Nothing is cut off. */
  static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>();
    for (String line : Text.visible(text).replace('\t', ' ').split("\n", -1)) {
      int start = 0;
      do {
        int end = endOfLine(line, start, width);
        lines.add(line.substring(start, end).stripTrailing());
        start = end < line.length() && line.charAt(end) == ' ' ? end + 1 : end;
      } while (start < line.length());
    }
    return lines;
  }

  private static int endOfLine(String line, int start, int width) {
    int used = 0;
    int blank = -1;
    for (int end = start; end < line.length(); end = line.offsetByCodePoints(end, 1)) {
      blank = line.charAt(end) == ' ' && end > start ? end : blank;
      used += width(line.codePointAt(end));
      if (used > width && end > start) {
        return blank < 0 ? end : blank;
      }
    }
    return line.length();
  }

  private static int width(int character) {
    return character < 0x300 ? 1 : Math.max(WCWidth.wcwidth(character), 0);
  }
}
