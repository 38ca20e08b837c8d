package dev.isodiff.report;

import dev.isodiff.analysis.verdict.CommittedTransaction;
import dev.isodiff.analysis.verdict.Prevention;
import dev.isodiff.analysis.verdict.Refutation;
import dev.isodiff.analysis.verdict.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A verdict in words. */
public final class VerdictWording {
  /** Every order of four transactions. */
  private static final int MOST_REFUTATIONS = 24;

  private static final int LONGEST_ORDER = 16;

  private VerdictWording() {}

  /** {@code serializable}, {@code not serializable} or {@code undecided}. */
  public static String label(Verdict verdict) {
    return verdict
        .serializable()
        .map(yes -> yes ? "serializable" : "not serializable")
        .orElse("undecided");
  }

  /** The answer to "Serializable?", on one line. */
  public static String answer(Verdict verdict) {
    if (verdict instanceof Verdict.Serial serial) {
      return serial.order().isEmpty() ? "yes" : "yes: " + briefOrder(serial.order());
    }
    return verdict instanceof Verdict.Undecided undecided
        ? "undecided: " + undecided.reason()
        : "no";
  }

  /** The order that was found, or that there is none, or why nobody can tell. */
  public static String reason(Verdict verdict) {
    if (verdict instanceof Verdict.Serial serial) {
      return switch (sessions(serial.order()).size()) {
        case 0 -> "Nothing was committed.";
        case 1 -> "Only " + briefOrder(serial.order()) + " committed.";
        default -> "As if run in the order " + briefOrder(serial.order()) + ".";
      };
    }
    return verdict instanceof Verdict.Undecided undecided
        ? Text.capitalized(undecided.reason()) + "."
        : "No order of the committed transactions gives this.";
  }

  /** How the sessions were kept apart, or what contradicts each order: a sentence for each. */
  public static List<String> evidence(Verdict verdict) {
    if (verdict instanceof Verdict.Serial serial) {
      return serial.preventions().stream().map(VerdictWording::prevention).toList();
    }
    List<String> sentences = new ArrayList<>();
    if (verdict instanceof Verdict.Anomalous anomalous) {
      anomalous.refutations().stream()
          .limit(MOST_REFUTATIONS)
          .forEach(it -> sentences.add(refutation(it, anomalous.committed().size())));
      int more = anomalous.refutations().size() - sentences.size();
      if (more > 0) {
        sentences.add("And " + Text.count(more, "more contradiction") + ".");
      }
    }
    return sentences;
  }

  /** {@code snapshot}, {@code wait} or {@code abort}. */
  public static String means(Prevention prevention) {
    if (prevention instanceof Prevention.SnapshotRead) {
      return "snapshot";
    }
    return prevention instanceof Prevention.Waited ? "wait" : "abort";
  }

  private static String prevention(Prevention prevention) {
    String who = prevention.session();
    int step = prevention.step();
    if (prevention instanceof Prevention.SnapshotRead snapshot) {
      return "By a snapshot: at step %d, %s does not see %s's change."
          .formatted(step, who, snapshot.writer());
    }
    if (prevention instanceof Prevention.Waited waited) {
      return "By a wait: at step %d, %s waits for %s."
          .formatted(step, who, Text.list(waited.blockedBy()));
    }
    return "By an abort: %s's step %d fails with “%s”."
        .formatted(who, step, Wording.error(((Prevention.Aborted) prevention).kind()));
  }

  private static String refutation(Refutation refutation, int transactions) {
    String order =
        (refutation.prefix().size() < transactions ? "In any order that starts " : "In the order ")
            + order(refutation.prefix());
    if (refutation.contradiction() instanceof Refutation.AtStep at) {
      return "%s, step %d gives %s."
          .formatted(
              order, at.step(), instead(Wording.result(at.replayed()), Wording.result(at.seen())));
    }
    if (refutation.contradiction() instanceof Refutation.InTable in) {
      String replayed = in.replayed().map(Wording::result).orElse("no such table");
      String seen = in.seen().map(Wording::result).orElse("no such table");
      return "%s, %s ends with %s.".formatted(order, in.table(), instead(replayed, seen));
    }
    return "%s, step %d would wait for ever."
        .formatted(order, ((Refutation.WouldWait) refutation.contradiction()).step());
  }

  /** Long results are only counted, and two counts may be equal. */
  private static String instead(String replayed, String seen) {
    return replayed.equals(seen) ? "other rows" : replayed + " instead of " + seen;
  }

  /** Sessions alone, where each one's transactions follow one another. */
  private static String briefOrder(List<CommittedTransaction> transactions) {
    List<String> sessions = sessions(transactions);
    long turns =
        IntStream.range(1, transactions.size())
            .filter(
                at -> !transactions.get(at).session().equals(transactions.get(at - 1).session()))
            .count();
    return turns < sessions.size() ? String.join(" → ", sessions) : order(transactions);
  }

  private static List<String> sessions(List<CommittedTransaction> transactions) {
    return transactions.stream().map(CommittedTransaction::session).distinct().toList();
  }

  private static String order(List<CommittedTransaction> transactions) {
    return transactions.stream()
        .limit(LONGEST_ORDER)
        .map(CommittedTransaction::name)
        .collect(Collectors.joining(" → ", "", transactions.size() > LONGEST_ORDER ? " → …" : ""));
  }
}
