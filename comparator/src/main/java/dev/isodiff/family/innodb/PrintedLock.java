package dev.isodiff.family.innodb;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A lock as InnoDB's status prints it, in words and with the record's stored bytes.
 *
 * @param mode as {@code data_locks} would spell it
 * @param fields each field of the record in hexadecimal, cut at 30 bytes; empty for NULL
 */
public record PrintedLock(
    String transaction,
    IndexId index,
    String mode,
    boolean waiting,
    String page,
    int heapNumber,
    List<Optional<String>> fields) {

  private static final String NAME = "`((?:[^`]|``)*+)`";
  private static final Pattern HEADING =
      Pattern.compile(
          "(?:TABLE LOCK|RECORD LOCKS space id (\\d+) page no (\\d+) n bits \\d+ index (.+?) of)"
              + (" table " + NAME + "\\." + NAME)
              + ("(?: /\\* Partition " + NAME + "(?:, Subpartition " + NAME + ")? \\*/)?")
              + " trx id (\\S+) lock[_ ]mode (\\S+)(.*)");
  private static final Pattern RECORD = Pattern.compile("Record lock, heap no (\\d+)");
  private static final Pattern FIELD =
      Pattern.compile(" \\d+: (?:len \\d+; hex (\\p{XDigit}*);|SQL )");

  /** Each lock in that part of the status, and for a record lock each of its records. */
  static List<PrintedLock> allIn(String text) {
    List<PrintedLock> locks = new ArrayList<>();
    MatchResult heading = null;
    List<Optional<String>> fields = new ArrayList<>();
    for (String line : text.lines().toList()) {
      Matcher opening = HEADING.matcher(line);
      Matcher record = RECORD.matcher(line);
      Matcher field = FIELD.matcher(line);
      if (opening.matches()) {
        heading = opening.toMatchResult();
        if (heading.group(1) == null) {
          locks.add(of(heading, 0, List.of()));
        }
      } else if (heading != null && record.lookingAt()) {
        fields = new ArrayList<>();
        locks.add(of(heading, Integer.parseInt(record.group(1)), fields));
      } else if (field.lookingAt()) {
        fields.add(Optional.ofNullable(field.group(1)));
      }
    }
    return locks;
  }

  private static PrintedLock of(
      MatchResult heading, int heapNumber, List<Optional<String>> fields) {
    String words = heading.group(10);
    String mode =
        heading.group(9).replace('-', '_')
            + (words.contains("locks gap before rec") ? ",GAP" : "")
            + (words.contains("locks rec but not gap") ? ",REC_NOT_GAP" : "")
            + (words.contains("insert intention") ? ",INSERT_INTENTION" : "");
    TableId table = new TableId(name(heading.group(4)), name(heading.group(5)));
    String partition = name(heading.group(heading.group(7) == null ? 6 : 7));
    return new PrintedLock(
        heading.group(8),
        new IndexId(table, partition, Objects.toString(heading.group(3), "")),
        mode,
        words.endsWith("waiting"),
        heading.group(1) == null ? "" : heading.group(1) + ":" + heading.group(2),
        heapNumber,
        fields);
  }

  private static String name(@Nullable String quoted) {
    return quoted == null ? "" : quoted.replace("``", "`");
  }

  /** The same lock as {@code data_locks} would show it. */
  ServerLock spelled(String session, Optional<IndexShape> shape) {
    if (index.name().isEmpty()) {
      return ServerLock.onTable(session, index, mode, !waiting);
    }
    String data = heapNumber == 1 ? "" : shape.map(it -> it.lockData(fields)).orElse("");
    return ServerLock.onRecord(session, index, mode, data, !waiting, page, heapNumber);
  }
}
