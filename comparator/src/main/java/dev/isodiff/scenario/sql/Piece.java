package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.dump.InlineDumps;
import java.util.List;
import java.util.Optional;

/** A statement or a comment, at its place in the file. */
sealed interface Piece {
  int firstLine();

  int lastLine();

  /**
   * A statement.
   *
   * @param label its own, or that of an earlier statement on its line
   * @param continuesLine whether the label is that of an earlier statement
   * @param innerComments the comments that end its lines, short of the last
   */
  record Sql(
      Statement statement,
      Optional<Label> label,
      boolean continuesLine,
      int firstLine,
      int lastLine,
      List<Comment> innerComments)
      implements Piece {
    /** The rules by which its text is read. */
    Dialect dialect(Dialect plain) {
      return label
          .flatMap(Label::flavor)
          .map(Flavor::dialect)
          .orElse(ExecutableComments.dialectOf(statement.sql()).orElse(plain));
    }

    Sql withLabel(Label newLabel) {
      return new Sql(statement, Optional.of(newLabel), false, firstLine, lastLine, innerComments);
    }
  }

  /**
   * A comment.
   *
   * @param text what stands after the dashes, with its indentation
   */
  record Comment(String text, Form form, int firstLine, int lastLine) implements Piece {}

  /** A dump that stands in the file. */
  record Inline(InlineDumps.Found dump) implements Piece {
    @Override
    public int firstLine() {
      return dump.firstLine();
    }

    @Override
    public int lastLine() {
      return dump.lastLine();
    }
  }

  /** How a comment is written, which decides what it may be besides a note. */
  enum Form {
    /** Dashes on a line of their own: may be any directive. */
    OWN_LINE,
    /** After a statement on its line: may be a session's tag or an expectation. */
    TRAILING,
    /** A block comment on its own, or what follows a tag: always a note. */
    PROSE
  }
}
