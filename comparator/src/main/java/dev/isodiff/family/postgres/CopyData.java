package dev.isodiff.family.postgres;

import dev.isodiff.scenario.DumpSyntax;
import dev.isodiff.scenario.DumpSyntax.Entry;
import dev.isodiff.scenario.RawBytes;
import dev.isodiff.scenario.ScriptException;
import java.io.ByteArrayOutputStream;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns the rows of {@code COPY ... FROM stdin} into INSERT statements. Each value is a literal
 * without a type, so it goes through the column's input function as it would under COPY, and
 * nothing that reads SQL can take data for code.
 */
final class CopyData {
  private static final Pattern TEXT_FORMAT =
      Pattern.compile("(?is)COPY\\s++(.*?\\S)\\s++FROM\\s++stdin\\s*+");
  private static final Pattern BYTE = Pattern.compile("([0-7]{1,3})|x(\\p{XDigit}{1,2})");

  private static final int ROWS_OF_A_STATEMENT = 1000;
  private static final int CHARACTERS_OF_A_STATEMENT = 200_000;

  private CopyData() {}

  static void keepAsInserts(Entry copy, DumpSyntax.Reading reading) {
    Matcher target = TEXT_FORMAT.matcher(copy.text());
    if (!target.matches()) {
      throw reading.refusal(
          copy.line(), "only COPY without options is read; dump the rows with pg_dump");
    }
    String insert = "INSERT INTO " + target.group(1);
    // pg_dump names the columns, unless there is none to fill.
    boolean hasNoColumn = copy.text().endsWith("  FROM stdin") && !insert.endsWith(")");
    String rows = copy.rows().orElseThrow();
    StringBuilder values = new StringBuilder();
    int firstLine =
        copy.line() + 1 + ScriptException.linesBefore(copy.text(), copy.text().length());
    int count = 0;
    for (int start = 0; start < rows.length(); ) {
      int end = rows.indexOf('\n', start);
      String row = rows.substring(start, end);
      start = end + 1;
      if (hasNoColumn && row.isEmpty()) {
        reading.keep(insert + " DEFAULT VALUES", firstLine++);
        continue;
      }
      values.append(count++ == 0 ? "\n" : ",\n").append(rowOf(row));
      if (count == ROWS_OF_A_STATEMENT
          || values.length() > CHARACTERS_OF_A_STATEMENT
          || start == rows.length()) {
        // Like COPY, it may fill a column that is GENERATED ALWAYS AS IDENTITY.
        reading.keep(insert + " OVERRIDING SYSTEM VALUE VALUES" + values, firstLine - 1);
        firstLine += count;
        count = 0;
        values.setLength(0);
      }
    }
  }

  private static String rowOf(String row) {
    StringJoiner literals = new StringJoiner(", ", "(", ")");
    int start = 0;
    for (int index = 0; index <= row.length(); index++) {
      if (index == row.length() || row.charAt(index) == '\t') {
        String field = row.substring(start, index);
        literals.add(field.equals("\\N") ? "NULL" : literalOf(unescaped(field)));
        start = index + 1;
      } else if (row.charAt(index) == '\\' && index + 1 < row.length()) {
        index++;
      }
    }
    return literals.toString();
  }

  /** It stays on one line, so that no editor or reader of files changes its line breaks. */
  private static String literalOf(String value) {
    if (value.indexOf('\n') < 0 && value.indexOf('\r') < 0) {
      return PostgresDialect.INSTANCE.stringLiteral(value);
    }
    String escaped = value.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
    return "E'" + escaped.replace("'", "''") + "'";
  }

  private static String unescaped(String field) {
    if (field.indexOf('\\') < 0) {
      return field;
    }
    // Escapes stand for bytes, of which several may make one character.
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(field.length());
    Matcher number = BYTE.matcher(field);
    int copied = 0;
    for (int at = field.indexOf('\\');
        at >= 0 && at + 1 < field.length();
        at = field.indexOf('\\', Math.max(copied, at + 2))) {
      bytes.writeBytes(RawBytes.encode(field.substring(copied, at)));
      int letter = "bfnrtv".indexOf(field.charAt(at + 1));
      if (number.region(at + 1, field.length()).lookingAt()) {
        bytes.write(
            number.group(1) != null
                ? Integer.parseInt(number.group(1), 8)
                : Integer.parseInt(number.group(2), 16));
        copied = number.end();
      } else if (letter >= 0) {
        bytes.write("\b\f\n\r\t\u000B".charAt(letter));
        copied = at + 2;
      } else {
        copied = at + 1;
      }
    }
    bytes.writeBytes(RawBytes.encode(field.substring(copied)));
    return RawBytes.decode(bytes.toByteArray());
  }
}
