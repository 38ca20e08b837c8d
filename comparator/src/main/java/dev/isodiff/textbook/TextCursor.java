package dev.isodiff.textbook;

import dev.isodiff.scenario.ScriptException;
import java.text.Normalizer;
import java.util.function.IntPredicate;

/** A place in a schedule's text, which can point at itself in a message. */
final class TextCursor {
  /** How many characters a message shows on each side of the mistake. */
  private static final int CONTEXT = 36;

  private static final int END = -1;

  private final int[] text;
  private final String file;
  private final int firstLine;
  private int position;

  TextCursor(String text, String file, int firstLine) {
    this.text = text.replace("\r\n", "\n").replace('\r', '\n').codePoints().toArray();
    this.file = file;
    this.firstLine = firstLine;
  }

  int position() {
    return position;
  }

  void moveTo(int earlier) {
    position = earlier;
  }

  boolean atEnd() {
    return position == text.length;
  }

  /** Passes the ASCII text if it comes next. */
  boolean take(String expected) {
    for (int index = 0; index < expected.length(); index++) {
      if (plain(position + index) != expected.charAt(index)) {
        return false;
      }
    }
    position += expected.length();
    return true;
  }

  String takeWhile(IntPredicate accepted) {
    StringBuilder taken = new StringBuilder();
    for (int next = plain(position); next != END && accepted.test(next); next = plain(position)) {
      taken.appendCodePoint(next);
      position++;
    }
    return Normalizer.normalize(taken, Normalizer.Form.NFC);
  }

  /** Subscripts, mathematical italics, wide forms and odd spaces count as the plain character. */
  private int plain(int index) {
    if (index >= text.length) {
      return END;
    }
    if (text[index] < 0x80) {
      return text[index];
    }
    String folded = Normalizer.normalize(Character.toString(text[index]), Normalizer.Form.NFKC);
    return folded.length() == 1 ? folded.charAt(0) : text[index];
  }

  ScriptException mistake(String problem) {
    return mistakeAt(position, problem);
  }

  /** The problem, then the line with a caret under the place. */
  ScriptException mistakeAt(int place, String problem) {
    int line = firstLine;
    int lineStart = 0;
    for (int index = 0; index < place; index++) {
      if (text[index] == '\n') {
        line++;
        lineStart = index + 1;
      }
    }
    int lineEnd = place;
    while (lineEnd < text.length && text[lineEnd] != '\n') {
      lineEnd++;
    }
    int from = Math.max(lineStart, place - CONTEXT);
    int to = Math.min(lineEnd, place + CONTEXT);
    String before = (from > lineStart ? "..." : "") + printable(from, place);
    String after = printable(place, to) + (to < lineEnd ? "..." : "");
    String caret = " ".repeat(before.codePointCount(0, before.length())) + "^";
    int column = place - lineStart + 1;
    return new ScriptException(
        file, line, "column " + column + ": " + problem + "\n  " + before + after + "\n  " + caret);
  }

  private String printable(int from, int to) {
    StringBuilder shown = new StringBuilder();
    for (int index = from; index < to; index++) {
      boolean hidden =
          Character.isISOControl(text[index]) || Character.getType(text[index]) == Character.FORMAT;
      shown.appendCodePoint(hidden ? ' ' : text[index]);
    }
    return shown.toString();
  }
}
