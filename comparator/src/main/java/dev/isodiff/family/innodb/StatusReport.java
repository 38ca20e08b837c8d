package dev.isodiff.family.innodb;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What {@code SHOW ENGINE INNODB STATUS} says of transactions. It is about the whole server.
 *
 * @param deadlock the text of the latest deadlock's report, or empty if there has been none
 * @param transactions the text on each open transaction, by its connection
 */
public record StatusReport(String deadlock, Map<Long, String> transactions) {

  private static final Pattern CONNECTION = Pattern.compile("(?m)^\\w+ thread id (\\d+),");
  private static final Pattern PARTY = Pattern.compile("(?m)^\\*\\*\\* \\(\\d+\\) TRANSACTION:$");
  private static final Pattern PARTY_ID = Pattern.compile("(?m)^TRANSACTION (\\S+),");
  private static final Pattern PART = Pattern.compile("(?m)^(?=\\*\\*\\* )");
  private static final Pattern LISTED = Pattern.compile("(?m)^---TRANSACTION ");
  private static final Pattern COUNTS =
      Pattern.compile(
          "(?m)^(LOCK WAIT )?\\d+ lock struct.*? (\\d+) row lock\\(s\\)(?:.*entries (\\d+))?");

  /**
   * A transaction in the report of a deadlock.
   *
   * @param others the locks that the report names beside it: its own, or those in its way
   */
  record Party(
      long connection,
      String transaction,
      Optional<PrintedLock> wanted,
      List<PrintedLock> others) {}

  static StatusReport parse(String status) {
    Map<Long, String> transactions = new HashMap<>();
    for (String text :
        LISTED.split(between(status, "\nLIST OF TRANSACTIONS", "\nFILE I/O\n"), -1)) {
      connectionIn(text).ifPresent(connection -> transactions.put(connection, text));
    }
    return new StatusReport(
        between(status, "\nLATEST DETECTED DEADLOCK\n", "\n------------\nTRANSACTIONS\n"),
        transactions);
  }

  private static String between(String text, String opening, String closing) {
    int start = text.indexOf(opening);
    int end = text.indexOf(closing, start);
    return start < 0 ? "" : text.substring(start, end < 0 ? text.length() : end);
  }

  private static Optional<Long> connectionIn(String text) {
    return CONNECTION.matcher(text).results().findFirst().map(it -> Long.valueOf(it.group(1)));
  }

  boolean lists(long connection) {
    return transactions.containsKey(connection);
  }

  boolean hasReadView(long connection) {
    return transactions.getOrDefault(connection, "").contains("\nTrx read view will not see");
  }

  /**
   * The row locks that a transaction has been granted plus its changes, which hold implicit ones.
   */
  long locksHeld(long connection) {
    Matcher line = COUNTS.matcher(transactions.getOrDefault(connection, ""));
    if (!line.find()) {
      return 0;
    }
    long granted = Math.max(0, Long.parseLong(line.group(2)) - (line.group(1) == null ? 0 : 1));
    return granted + Long.parseLong(Objects.toString(line.group(3), "0"));
  }

  /** The lock that the transaction on that connection waits for. */
  public Optional<PrintedLock> wantedBy(long connection) {
    return PrintedLock.allIn(transactions.getOrDefault(connection, "")).stream()
        .filter(PrintedLock::waiting)
        .findFirst();
  }

  /**
   * The transactions of the latest deadlock. MySQL before 8.0.18 names just two. Which was rolled
   * back is not read, since MariaDB can give the wrong number.
   */
  List<Party> parties() {
    return Stream.of(PARTY.split(deadlock, -1)).skip(1).map(StatusReport::party).toList();
  }

  private static Party party(String text) {
    Optional<PrintedLock> wanted = Optional.empty();
    List<PrintedLock> others = new ArrayList<>();
    for (String part : PART.split(text, -1)) {
      if (part.lines().findFirst().orElse("").contains("WAITING FOR THIS LOCK")) {
        wanted = PrintedLock.allIn(part).stream().findFirst();
      } else if (part.startsWith("***")) {
        others.addAll(PrintedLock.allIn(part));
      }
    }
    Matcher id = PARTY_ID.matcher(text);
    return new Party(connectionIn(text).orElse(-1L), id.find() ? id.group(1) : "", wanted, others);
  }
}
