package dev.isodiff.family.postgres;

import dev.isodiff.family.postgres.locks.LockObject;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what PostgreSQL's messages say of a lock wait. They must be in English. */
final class LockMessages {
  /**
   * A report that a statement waits, or the error that ended its wait.
   *
   * @param text the message, or an error's DETAIL
   * @param context its CONTEXT, innermost line first
   */
  record WaitMessage(String text, String context) {
    /** What the statement itself waited for. */
    Optional<LockObject> object() {
      Matcher found = WAITS_FOR.matcher(text);
      return found.find() ? Optional.of(objectOf(found.group(1))) : Optional.empty();
    }

    Optional<TupleContext> tuple() {
      Matcher line = TUPLE_CONTEXT.matcher(context);
      return line.lookingAt()
          ? Optional.of(new TupleContext(line.group(1), line.group(2), line.group(3)))
          : Optional.empty();
    }

    /** A foreign key's queries are the server's own, and no function is shown as their caller. */
    boolean isForForeignKey() {
      Matcher line = TUPLE_CONTEXT.matcher(context);
      return FOREIGN_KEY_QUERY
          .matcher(line.lookingAt() ? context.substring(line.end()) : context)
          .lookingAt();
    }
  }

  /** As in {@code while updating tuple (0,1) in relation "account"}. */
  record TupleContext(String action, String ctid, String relation) {}

  /** A line of a deadlock's DETAIL. */
  record DeadlockLine(long waiter, String mode, LockObject object, long blocker) {}

  private static final Pattern WAITS_FOR =
      Pattern.compile(" for \\w+Lock on (.+?)(?: after \\d|; blocked by)");
  private static final Pattern DEADLOCK_LINE =
      Pattern.compile("Process (\\d+) waits for (\\w+) on (.+); blocked by process (\\d+)\\.");
  private static final Pattern TUPLE_CONTEXT =
      Pattern.compile(
          "while ([a-z ]+) (\\(\\d+,\\d+\\))(?: of tuple)? in relation \"(.*)\"(?:\n|\\z)");
  private static final Pattern FOREIGN_KEY_QUERY =
      Pattern.compile(
          "SQL statement \"(?:SELECT 1 FROM|DELETE FROM|UPDATE) (?:ONLY )?\".*\\$\\d.*OPERATOR\\(|SQL statement \"SELECT 1 FROM .*OPERATOR\\(.* FOR KEY SHARE OF x");

  private static final Pattern RELATION = Pattern.compile("relation (\\d+) of database \\d+");
  private static final Pattern TUPLE =
      Pattern.compile("tuple (\\(\\d+,\\d+\\)) of relation (\\d+) of database \\d+");
  private static final Pattern TRANSACTION = Pattern.compile("transaction (\\d+)");
  private static final Pattern VIRTUAL = Pattern.compile("virtual transaction (\\S+)");
  private static final Pattern ADVISORY =
      Pattern.compile("advisory lock \\[\\d+,(\\d+),(\\d+),(\\d)]");
  private static final Pattern OBJECT =
      Pattern.compile("object (\\d+) of class (\\d+) of database \\d+");

  private LockMessages() {}

  static List<DeadlockLine> deadlock(String detail) {
    return DEADLOCK_LINE
        .matcher(detail)
        .results()
        .map(
            line ->
                new DeadlockLine(
                    Long.parseLong(line.group(1)),
                    line.group(2),
                    objectOf(line.group(3)),
                    Long.parseLong(line.group(4))))
        .toList();
  }

  /** The reverse of the server's {@code DescribeLockTag}. */
  static LockObject objectOf(String description) {
    return match(RELATION, description)
        .map(it -> LockObject.relation(number(it, 1)))
        .or(() -> match(TUPLE, description).map(it -> LockObject.tuple(number(it, 2), it.group(1))))
        .or(() -> match(TRANSACTION, description).map(it -> LockObject.transaction(number(it, 1))))
        .or(() -> match(VIRTUAL, description).map(it -> LockObject.virtualTransaction(it.group(1))))
        .or(
            () ->
                match(ADVISORY, description)
                    .map(
                        it ->
                            LockObject.advisory(number(it, 1), number(it, 2), number(it, 3) == 2)))
        .or(
            () ->
                match(OBJECT, description)
                    .map(it -> LockObject.catalogEntry(number(it, 2), number(it, 1))))
        .orElse(LockObject.other(description));
  }

  private static Optional<Matcher> match(Pattern pattern, String text) {
    return Optional.of(pattern.matcher(text)).filter(Matcher::matches);
  }

  private static long number(Matcher match, int group) {
    return Long.parseLong(match.group(group));
  }
}
