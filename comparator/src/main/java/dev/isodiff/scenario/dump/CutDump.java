package dev.isodiff.scenario.dump;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DumpSyntax;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.RawBytes;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * A dump that has been cut into entries.
 *
 * @param file the file that holds it
 * @param head the start of its text
 */
public record CutDump(String file, Dialect dialect, String head, List<DumpSyntax.Entry> entries) {
  static final int HEAD_CHARACTERS = 8192;

  /** The start of a text from that offset on. */
  public static String headOf(String text, int start) {
    return text.substring(start, Math.min(text.length(), start + HEAD_CHARACTERS));
  }

  /** The dialect of the program that wrote a text, if one did. */
  public static Optional<Dialect> writerOf(String head) {
    return firstWith(head, DumpSyntax.Marks::header)
        .or(() -> firstWith(head, DumpSyntax.Marks::preamble));
  }

  /** The dialect that plain SQL seems to be in. It only decides how the SQL is cut. */
  public static Dialect dialectOf(String text) {
    return writerOf(headOf(text, 0))
        .or(() -> firstWith(text, DumpSyntax.Marks::hint))
        .orElse(Flavor.base().dialect());
  }

  private static Optional<Dialect> firstWith(
      String text, Function<DumpSyntax.Marks, Pattern> mark) {
    return Flavor.dialects().stream()
        .filter(dialect -> mark.apply(dialect.dumps().marks()).matcher(text).find())
        .findFirst();
  }

  /**
   * The statements to run, each with its line in the dump's own file.
   *
   * @param handwritten see {@link DumpSyntax.Reading#handwritten}
   */
  public List<Statement> statements(String handwritten, Omissions omissions) {
    List<Statement> kept = new ArrayList<>();
    boolean generated = writerOf(head).isPresent();
    dialect
        .dumps()
        .adapt(
            entries,
            new DumpSyntax.Reading() {
              @Override
              public boolean isGenerated() {
                return generated;
              }

              @Override
              public String head() {
                return head;
              }

              @Override
              public String handwritten() {
                return handwritten;
              }

              @Override
              public void keep(String sql, int line) {
                int raw = RawBytes.firstIn(sql);
                if (raw >= 0) {
                  throw refusal(
                      line + ScriptException.linesBefore(sql, raw),
                      "a byte that is not UTF-8 text; dump the database in UTF-8");
                }
                kept.add(new Statement(sql, line, false));
              }

              @Override
              public void leaveOut(String what, int line) {
                omissions.add(file, what, line);
              }

              @Override
              public ScriptException refusal(int line, String problem) {
                return new ScriptException(file, line, problem);
              }
            });
    return kept;
  }
}
