package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.PastedSql;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.sql.Piece.Comment;
import dev.isodiff.scenario.sql.Piece.Form;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns the trailing tags of Hermitage's scripts, such as {@code -- T1. Blocks}, into labels. A
 * statement that has a label keeps it, and its comment is then only a note.
 */
final class SessionTags {
  private static final Pattern TAG =
      Pattern.compile(
          "(?<letter>[Tt])(?<number>\\d{1,9}+)(?<mark>\\s*+[.,:;]++|\\s++-++\\s|$)?(?<note>.*)",
          Pattern.DOTALL);

  private record Tag(String session, String note) {}

  private final String file;
  private final NavigableMap<Integer, Tag> byLine = new TreeMap<>();
  private final Set<Integer> usedLines = new HashSet<>();

  private SessionTags(String file) {
    this.file = file;
  }

  /** The same pieces, with tagged statements labelled and each tag cut from its comment. */
  static List<Piece> resolve(String file, List<Piece> pieces) {
    SessionTags tags = new SessionTags(file);
    pieces.forEach(tags::collect);
    List<Piece> resolved = new ArrayList<>();
    for (Piece piece : pieces) {
      if (piece instanceof Piece.Sql sql) {
        resolved.add(sql.label().isPresent() ? sql : tags.label(sql));
      } else if (piece instanceof Comment comment) {
        resolved.add(tags.withoutTag(comment));
      }
    }
    return resolved;
  }

  private void collect(Piece piece) {
    if (piece instanceof Piece.Sql sql) {
      sql.innerComments().forEach(this::collect);
    } else if (piece instanceof Comment comment && comment.form() == Form.TRAILING) {
      Matcher tag = TAG.matcher(PastedSql.plainSpaces(comment.text()).strip());
      // "-- t1 holds the accounts" in a set-up speaks of a table.
      if (tag.matches()
          && (tag.group("letter").equals("T") || tag.group("mark") != null || !byLine.isEmpty())) {
        // In "T1's snapshot" the tag is a part of the sentence.
        boolean standsApart = tag.group("mark") != null || tag.group("note").startsWith(" ");
        byLine.put(
            comment.firstLine(),
            new Tag("T" + tag.group("number"), standsApart ? tag.group("note") : tag.group()));
      }
    }
  }

  private Piece.Sql label(Piece.Sql sql) {
    NavigableMap<Integer, Tag> own = byLine.subMap(sql.firstLine(), true, sql.lastLine(), true);
    if (own.isEmpty()) {
      return sql;
    }
    List<String> sessions = own.values().stream().map(Tag::session).distinct().toList();
    if (sessions.size() > 1) {
      throw new ScriptException(
          file,
          own.firstKey(),
          "one statement is tagged both "
              + sessions.get(0)
              + " and "
              + sessions.get(1)
              + "; end it with a semicolon (;) before the comment");
    }
    usedLines.addAll(own.keySet());
    return sql.withLabel(new Label(sessions.get(0), Optional.empty()));
  }

  private Comment withoutTag(Comment comment) {
    Tag tag = byLine.get(comment.firstLine());
    if (tag == null
        || comment.form() != Form.TRAILING
        || !usedLines.contains(comment.firstLine())) {
      return comment;
    }
    return new Comment(tag.note(), Form.PROSE, comment.firstLine(), comment.lastLine());
  }
}
