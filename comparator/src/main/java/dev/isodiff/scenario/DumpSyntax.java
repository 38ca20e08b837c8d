package dev.isodiff.scenario;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a dialect's dump programs write, and what of that cannot run in scratch space. */
public interface DumpSyntax {
  /**
   * How a dump is recognised.
   *
   * @param header the start of the line with which a dump program signs its output
   * @param preamble the start of a line that opens a dump without comments
   * @param trailer the comments with which a dump ends
   * @param comment the text of a dump's comment that holds an object's name
   * @param statement the start of a statement that a dump may hold
   * @param hint something that few files in another dialect hold
   * @param takesRows a whole statement that lines of data follow, up to the line {@code \.}
   */
  record Marks(
      Pattern header,
      Pattern preamble,
      Pattern trailer,
      Pattern comment,
      Pattern statement,
      Pattern hint,
      Pattern takesRows) {}

  /**
   * A statement, or a command to the client that starts with a backslash.
   *
   * @param rows the lines of data that follow it
   */
  record Entry(String text, int line, Optional<String> rows) {}

  /** One dump that is being read, and what becomes of its entries. */
  interface Reading {
    /** Whether a dump program wrote it, as opposed to a person. */
    boolean isGenerated();

    /** The start of the dump's text, with its comments. */
    String head();

    /** The SQL of the scenario that a person wrote. */
    String handwritten();

    /** Makes that SQL a statement of the set-up. */
    void keep(String sql, int line);

    /** Tells the user that something was left out, in a noun phrase such as "owners". */
    void leaveOut(String what, int line);

    ScriptException refusal(int line, String problem);
  }

  Marks marks();

  /** The encoding that a dump declares for the whole file, given its start. */
  Optional<Charset> declaredEncoding(String head);

  /** How to get plain SQL, if that is the start of a dump program's binary archive. */
  Optional<String> adviceOnArchive(String head);

  /** Keeps, changes or leaves out each entry, in order. */
  void adapt(List<Entry> entries, Reading reading);
}
