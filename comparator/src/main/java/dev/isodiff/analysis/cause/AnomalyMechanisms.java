package dev.isodiff.analysis.cause;

import static java.util.stream.Collectors.toSet;

import dev.isodiff.analysis.verdict.CommittedTransaction;
import dev.isodiff.analysis.verdict.Refutation;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Names the anomaly of a run that is not serializable. The verdict's refutations tell whose changes
 * a statement missed: it gives another result when just that transaction is replayed before it.
 */
final class AnomalyMechanisms {
  private final Trace.Ran trace;
  private final Verdict.Anomalous verdict;

  AnomalyMechanisms(Trace.Ran trace, Verdict.Anomalous verdict) {
    this.trace = trace;
    this.verdict = verdict;
  }

  /** The first pair of transactions that fits a mechanism. */
  Optional<Cause> cause() {
    List<CommittedTransaction> latestFirst = new ArrayList<>(verdict.committed());
    Collections.reverse(latestFirst);
    return latestFirst.stream()
        .flatMap(
            reader ->
                latestFirst.stream()
                    .filter(
                        writer ->
                            !writer.equals(reader) && writes(writer) && overlap(reader, writer))
                    .flatMap(writer -> between(reader, writer).stream()))
        .findFirst();
  }

  private Optional<Cause> between(CommittedTransaction reader, CommittedTransaction writer) {
    int read = contradicted(reader, Set.of(writer)).orElse(0);
    if (read == 0) {
      return Optional.empty();
    }
    List<String> sessions = List.of(reader.session(), writer.session());
    if (!writes(reader)) {
      // It missed the writer at one step and saw it at another, after the commit.
      return contradicted(reader, Set.of())
          .filter(later -> onlyReads(reader, later))
          .filter(later -> end(later) >= end(writer) && end(read) < end(writer))
          .map(later -> new Cause(Mechanism.READ_SKEW, sessions, later, Optional.empty()));
    }
    if (reader.steps().stream()
        .noneMatch(step -> step >= read && WrittenRows.writes(trace.step(step)))) {
      return Optional.empty();
    }
    WrittenRows own = WrittenRows.of(reader, trace);
    WrittenRows others = WrittenRows.of(writer, trace);
    List<String> sharedTables =
        own.rows().stream()
            .filter(others.rows()::contains)
            .flatMap(row -> row.table().stream())
            .filter(table -> mayHaveRead(reader, read, table))
            .sorted()
            .toList();
    Optional<String> overwritten =
        own.known() && others.known()
            ? sharedTables.stream().findFirst()
            : own.known() ? overwrittenTable(reader, writer, own, read) : Optional.empty();
    if (overwritten.isPresent()) {
      return Optional.of(new Cause(Mechanism.LOST_UPDATE, sessions, read, overwritten))
          .filter(
              unused ->
                  trace.step(read).result().orElse(null) instanceof Result.Rows
                      && !own.onlyInserts());
    }
    // A row that one of them has just inserted cannot be among the other's.
    boolean inserts =
        (own.known() && own.onlyInserts()) || (others.known() && others.onlyInserts());
    if ((inserts || (own.known() && others.known()))
        && contradicted(writer, Set.of(reader)).isPresent()) {
      Mechanism skew = inserts ? Mechanism.WRITE_SKEW_BY_INSERTS : Mechanism.WRITE_SKEW;
      return Optional.of(new Cause(skew, sessions, read, Optional.empty()));
    }
    return Optional.empty();
  }

  /**
   * A statement in autocommit leaves no lock to see. Its write was lost if it came between the read
   * and the reader's write, and a table that the reader wrote ends otherwise when it comes last.
   */
  private Optional<String> overwrittenTable(
      CommittedTransaction reader, CommittedTransaction writer, WrittenRows own, int read) {
    if (writer.steps().size() > 1 || end(writer) < read || end(writer) >= end(reader)) {
      return Optional.empty();
    }
    return verdict.refutations().stream()
        .filter(
            it ->
                it.prefix().indexOf(writer) > it.prefix().indexOf(reader)
                    && it.prefix().contains(reader))
        .flatMap(
            it ->
                it.contradiction() instanceof Refutation.InTable table
                    ? Stream.of(table.table())
                    : Stream.empty())
        .filter(
            table ->
                own.rows().stream()
                    .anyMatch(row -> row.table().filter(table::equalsIgnoreCase).isPresent()))
        .filter(table -> mayHaveRead(reader, read, table))
        .findFirst();
  }

  /**
   * Whoever reads a table locks it, so it was not read if only other tables were locked by then.
   */
  private boolean mayHaveRead(CommittedTransaction reader, int step, String table) {
    List<String> locked =
        trace.step(end(step)).locks().after().locks().stream()
            .filter(lock -> lock.session().equals(reader.session()))
            .flatMap(lock -> lock.target().table().stream())
            .toList();
    return locked.isEmpty() || locked.stream().anyMatch(table::equalsIgnoreCase);
  }

  /**
   * The transaction's step that gives another result when it runs after those writers, and after
   * exactly the others that had ended before it began.
   */
  private Optional<Integer> contradicted(
      CommittedTransaction reader, Set<CommittedTransaction> extra) {
    Set<CommittedTransaction> before = new HashSet<>(extra);
    verdict.committed().stream()
        .filter(it -> writes(it) && end(it) < reader.steps().get(0))
        .forEach(before::add);
    return verdict.refutations().stream()
        .filter(
            it ->
                it.prefix().stream()
                    .takeWhile(other -> !other.equals(reader))
                    .filter(this::writes)
                    .collect(toSet())
                    .equals(before))
        .flatMap(
            it ->
                it.contradiction() instanceof Refutation.AtStep at
                    ? Stream.of(at.step())
                    : Stream.empty())
        .filter(reader.steps()::contains)
        .findFirst();
  }

  /** A statement that tries to write, or that locks rows, need not read from the snapshot. */
  private boolean onlyReads(CommittedTransaction transaction, int until) {
    return transaction.steps().stream()
            .flatMap(step -> trace.step(step).result().stream())
            .allMatch(result -> result instanceof Result.Rows || result instanceof Result.Ok)
        && trace.step(end(until)).locks().after().locks().stream()
            .noneMatch(
                lock ->
                    lock.session().equals(transaction.session())
                        && lock.target().key().isPresent());
  }

  private boolean writes(CommittedTransaction transaction) {
    return transaction.steps().stream().map(trace::step).anyMatch(WrittenRows::writes);
  }

  private boolean overlap(CommittedTransaction one, CommittedTransaction other) {
    return one.steps().get(0) <= end(other) && other.steps().get(0) <= end(one);
  }

  private int end(CommittedTransaction transaction) {
    return end(transaction.steps().get(transaction.steps().size() - 1));
  }

  private int end(int step) {
    return trace.step(step).outcome() instanceof Outcome.Finished end ? end.finishedAfter() : step;
  }
}
