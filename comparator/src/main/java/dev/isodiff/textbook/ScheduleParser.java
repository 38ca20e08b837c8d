package dev.isodiff.textbook;

import dev.isodiff.scenario.ScriptException;
import dev.isodiff.textbook.Operation.Abort;
import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.Operation.AccessKind;
import dev.isodiff.textbook.Operation.Commit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads a schedule as books print it: {@code R1(x)}, {@code r1[x]}, {@code R_1(x)}, {@code C1}. */
public final class ScheduleParser {
  static final int MOST_OPERATIONS = 1_000;
  static final int MOST_TRANSACTIONS = 100;
  static final int LONGEST_NAME = 40;
  private static final int MOST_DIGITS = 6;

  private static final String SEPARATORS = ",;.→<>⟨⟩{}$";
  private static final String EXAMPLES = "R1(x), W1(x), I1(staff.4), C1 or A1";

  private final TextCursor cursor;
  private final List<Operation> operations = new ArrayList<>();
  private final Map<Integer, Operation> latest = new HashMap<>();

  private ScheduleParser(TextCursor cursor) {
    this.cursor = cursor;
  }

  /**
   * Reads the text, which starts on that line of that file.
   *
   * @throws ScriptException with a pointer to the first mistake
   */
  public static Schedule read(String text, String file, int firstLine) {
    return new ScheduleParser(new TextCursor(text, file, firstLine)).schedule();
  }

  private Schedule schedule() {
    skipSeparators();
    skipScheduleName();
    for (skipSeparators(); !cursor.atEnd(); skipSeparators()) {
      int start = cursor.position();
      add(operation(), start);
    }
    if (operations.isEmpty()) {
      throw cursor.mistake("the schedule is empty; write operations such as " + EXAMPLES);
    }
    return new Schedule(operations);
  }

  private void add(Operation operation, int start) {
    Operation previous = latest.put(operation.transaction(), operation);
    if (previous != null && !(previous instanceof Access)) {
      throw cursor.mistakeAt(
          start,
          "%s comes after its own %s, %s at position %s; move it before that, or give it another number"
              .formatted(
                  operation,
                  previous instanceof Commit ? "commit" : "abort",
                  previous,
                  previous.step()));
    }
    if (operations.size() == MOST_OPERATIONS) {
      throw cursor.mistakeAt(
          start, "a schedule can have " + MOST_OPERATIONS + " operations at most");
    }
    if (latest.size() > MOST_TRANSACTIONS) {
      throw cursor.mistakeAt(
          start, "a schedule can have " + MOST_TRANSACTIONS + " transactions at most");
    }
    operations.add(operation);
  }

  private Operation operation() {
    int start = cursor.position();
    int step = operations.size() + 1;
    return switch (cursor.takeWhile(Character::isLetter).toLowerCase(Locale.ROOT)) {
      case "r", "read" -> access(step, AccessKind.READ);
      case "w", "write" -> access(step, AccessKind.WRITE);
      case "i", "insert" -> access(step, AccessKind.INSERT);
      case "c", "commit" -> new Commit(step, transaction(), false);
      case "a", "abort" -> new Abort(step, transaction());
      default -> throw cursor.mistakeAt(start, "expected an operation such as " + EXAMPLES);
    };
  }

  private int transaction() {
    skipSpaces();
    boolean braced = cursor.take("_") && cursor.take("{");
    int start = cursor.position();
    String digits = cursor.takeWhile(ScheduleParser::isDigit);
    if (digits.isEmpty()) {
      throw cursor.mistake("expected the transaction's number, as in R1(x) or C1");
    }
    if (digits.length() > MOST_DIGITS) {
      throw cursor.mistakeAt(
          start, "a transaction's number can have " + MOST_DIGITS + " digits at most");
    }
    if (braced && !cursor.take("}")) {
      throw cursor.mistake("expected } after the transaction's number");
    }
    return Integer.parseInt(digits);
  }

  private Access access(int step, AccessKind action) {
    int transaction = transaction();
    skipSpaces();
    String closing = cursor.take("(") ? ")" : cursor.take("[") ? "]" : "";
    if (closing.isEmpty()) {
      throw cursor.mistake("expected an item in brackets, as in R1(x) or r1[x]");
    }
    skipSpaces();
    int start = cursor.position();
    String table = name("an item's name, such as x or staff.1");
    DataItem item = new DataItem(table, cursor.take(".") ? name("a row's key, as in staff.1") : "");
    skipSpaces();
    if (!cursor.take(closing)) {
      throw cursor.mistake("expected " + closing + " after " + item + "; name one item, no value");
    }
    if (action == AccessKind.INSERT && !item.isRow()) {
      throw cursor.mistakeAt(
          start, "an insert names the new row, as in I" + transaction + "(" + table + ".4)");
    }
    return new Access(step, transaction, action, item);
  }

  private String name(String expected) {
    int start = cursor.position();
    String name = cursor.takeWhile(ScheduleParser::isNamePart);
    if (name.isEmpty()) {
      throw cursor.mistake("expected " + expected);
    }
    if (name.codePointCount(0, name.length()) > LONGEST_NAME) {
      throw cursor.mistakeAt(start, "a name can have " + LONGEST_NAME + " characters at most");
    }
    return name;
  }

  /** Books name their schedules: {@code S1: R1(x) ...} or {@code H = r1[x] ...}. */
  private void skipScheduleName() {
    int start = cursor.position();
    String name = cursor.takeWhile(next -> isNamePart(next) || next == '\'' || next == '′');
    skipSpaces();
    // "T1: R(x)" labels a transaction, not a schedule; the missing number is reported next.
    if (name.isEmpty() || !(cursor.take(":=") || cursor.take(":") || cursor.take("="))) {
      cursor.moveTo(start);
    }
  }

  private void skipSeparators() {
    while (true) {
      cursor.takeWhile(next -> isSpace(next) || next == '\n' || SEPARATORS.indexOf(next) >= 0);
      if (cursor.take("--") || cursor.take("#")) {
        cursor.takeWhile(next -> next != '\n');
      } else if (!cursor.take("->")) {
        return;
      }
    }
  }

  private void skipSpaces() {
    cursor.takeWhile(ScheduleParser::isSpace);
  }

  /** Format characters are the invisible ones, such as a byte-order mark or a zero-width space. */
  private static boolean isSpace(int character) {
    return character != '\n'
        && (Character.isWhitespace(character) || Character.getType(character) == Character.FORMAT);
  }

  private static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  private static boolean isNamePart(int character) {
    int type = Character.getType(character);
    return Character.isLetterOrDigit(character)
        || character == '_'
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }
}
