package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.PastedSql;
import dev.isodiff.scenario.sql.Piece.Comment;
import java.util.ArrayList;
import java.util.List;

/** Joins comment lines into paragraphs, and holds them until it is known what they are about. */
final class Notes {
  private final List<StringBuilder> paragraphs = new ArrayList<>();
  private int continuesOnLine;

  static String oneLine(String text) {
    return PastedSql.plainSpaces(text).strip().replaceAll("\\s+", " ");
  }

  /** A blank line, an empty comment or anything else between two comments starts a paragraph. */
  void add(Comment comment) {
    String text = oneLine(comment.text());
    if (text.isEmpty()) {
      return;
    }
    if (comment.firstLine() == continuesOnLine) {
      paragraphs.get(paragraphs.size() - 1).append(' ').append(text);
    } else {
      paragraphs.add(new StringBuilder(text));
    }
    continuesOnLine = comment.lastLine() + 1;
  }

  List<String> take() {
    List<String> taken = paragraphs.stream().map(StringBuilder::toString).toList();
    paragraphs.clear();
    continuesOnLine = 0;
    return taken;
  }
}
