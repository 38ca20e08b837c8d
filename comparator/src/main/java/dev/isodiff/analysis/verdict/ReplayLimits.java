package dev.isodiff.analysis.verdict;

import dev.isodiff.analysis.verdict.Verdict.Undecided;
import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.DialectFeature;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.outline.RowChoice;
import dev.isodiff.scenario.outline.ScriptOutline;
import dev.isodiff.scenario.outline.StatementOutline;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Finds reasons other than the order of its transactions why a replay might differ from a run.
 * Where there is such a reason, a contradiction proves nothing.
 */
final class ReplayLimits {
  private final ScriptOutline outline;
  private final Flavor flavor;
  private final Catalog catalog;
  private final History history;
  private final List<StatementOutline> storedCode;

  ReplayLimits(ScriptOutline outline, Flavor flavor, Catalog catalog, History history) {
    this.outline = outline;
    this.flavor = flavor;
    this.catalog = catalog;
    this.history = history;
    storedCode = outline.storedCode(flavor);
  }

  /** A reason that applies to every contradiction in this run. */
  Optional<Undecided> overAll() {
    for (RunTransaction transaction : history.all()) {
      for (SentStep step : transaction.steps) {
        if (!transaction.committed() && outlivesRollback(step)) {
          return Optional.of(
              new Undecided(UndecidedReason.OUTLIVES_ROLLBACK, OptionalInt.of(step.number())));
        }
        if (step.error().isEmpty() && hidesSequence(step.outline())) {
          return Optional.of(
              new Undecided(UndecidedReason.SEQUENCES, OptionalInt.of(step.number())));
        }
      }
    }
    if (outline.hasTableWithoutRollback(flavor)
        && history.committed().size() < history.all().size()) {
      return Optional.of(new Undecided(UndecidedReason.OUTLIVES_ROLLBACK, OptionalInt.empty()));
    }
    return storedCode.stream()
        .flatMap(code -> inStoredCode(code).stream())
        .findFirst()
        .map(reason -> new Undecided(reason, OptionalInt.empty()));
  }

  /** Whether the script takes its time on purpose, and not because the machine is busy. */
  boolean letsTimePass() {
    return history.all().stream()
            .flatMap(unit -> unit.steps.stream())
            .anyMatch(step -> step.has(Trait.SLEEPS))
        || storedCode.stream().anyMatch(code -> code.has(Trait.SLEEPS));
  }

  private boolean outlivesRollback(SentStep step) {
    boolean inSession = step.has(Trait.SESSION_STATE) || step.has(Trait.USER_VARIABLE);
    return step.error().isEmpty()
        && step.result().isPresent()
        && (step.has(Trait.SESSION_LOCK)
            || step.has(Trait.PREPARED_STATEMENT)
            || (flavor.dialect().has(DialectFeature.SESSION_STATE_OUTLIVES_ROLLBACK) && inSession));
  }

  /**
   * A twin moves the sequences before its first step, so it misses one that a step sets or creates.
   */
  private boolean hidesSequence(StatementOutline code) {
    return code.has(Trait.CREATES_SEQUENCE)
        || (!catalog.sequences().isEmpty()
            && (code.has(Trait.RESTARTS_SEQUENCE)
                || (flavor.dialect().has(DialectFeature.TRUNCATE_RESTARTS_SEQUENCE)
                    && code.names("truncate"))));
  }

  private Optional<UndecidedReason> inStoredCode(StatementOutline code) {
    if (code.has(Trait.ENDS_TRANSACTION)) {
      return Optional.of(UndecidedReason.UNCLEAR_BOUNDARIES);
    }
    if (hidesSequence(code)) {
      return Optional.of(UndecidedReason.SEQUENCES);
    }
    return code.has(Trait.CATCHES_ERRORS)
        ? Optional.of(UndecidedReason.LOCK_DEPENDENT)
        : inWords(code);
  }

  /** What can make this step of that transaction act otherwise in a replay, on the same data. */
  Optional<UndecidedReason> in(SentStep step, RunTransaction transaction) {
    if (step.failedByConflict() || step.error().equals(Optional.of(ErrorKind.CANCELED))) {
      return Optional.of(UndecidedReason.LOCK_DEPENDENT);
    }
    if (step.error().equals(Optional.of(ErrorKind.CONNECTION_LOST))) {
      return Optional.of(UndecidedReason.ENDS_SESSION);
    }
    return asksAfterLostStatement(step, transaction)
        ? Optional.of(UndecidedReason.OUTLIVES_ROLLBACK)
        : inWords(step.outline());
  }

  /**
   * Whether the step asks about an earlier statement of its session, as {@code ROW_COUNT()} does,
   * and the replay may leave that statement out.
   */
  private boolean asksAfterLostStatement(SentStep step, RunTransaction transaction) {
    if (!step.has(Trait.LAST_NUMBER) && !step.has(Trait.ROW_COUNT)) {
      return false;
    }
    boolean answeredWithin =
        transaction.steps.stream()
            .anyMatch(
                it ->
                    it.number() < step.number()
                        && (step.has(Trait.ROW_COUNT) || it.has(Trait.DRAWS_NUMBER)));
    return !answeredWithin
        && history.all().stream()
            .anyMatch(
                it ->
                    !it.committed()
                        && it.session().equals(transaction.session())
                        && it.first() < transaction.first());
  }

  private Optional<UndecidedReason> inWords(StatementOutline code) {
    if (code.has(Trait.TESTS_LOCKS)) {
      return Optional.of(UndecidedReason.LOCK_DEPENDENT);
    }
    if (code.has(Trait.SEES_SERVER)) {
      return Optional.of(UndecidedReason.SEES_SERVER);
    }
    return code.rowChoice().filter(this::picksAmongTies).map(unused -> UndecidedReason.ROW_ORDER);
  }

  /**
   * Whether the choice of rows may depend on ties. It cannot if the sorted or fixed columns include
   * a unique key of every table that is read.
   */
  private boolean picksAmongTies(RowChoice choice) {
    List<Catalog.Table> tables =
        choice.sources().stream().flatMap(word -> catalog.table(word).stream()).toList();
    boolean unique =
        !tables.isEmpty()
            && tables.stream()
                .allMatch(
                    table -> table.uniqueKeys().stream().anyMatch(choice.settled()::containsAll));
    return !unique && !choice.hidesTies();
  }

  /** Whether the order of rows, stored or generated, can account for those two results. */
  static boolean orderCanExplain(SentStep step, Result seen, Result replayed) {
    boolean keepsCount =
        step.outline().rowChoice().filter(RowChoice::isOneQuery).isPresent()
            && step.outline().uses().compared().isEmpty();
    return !(keepsCount
        && seen instanceof Result.Rows one
        && replayed instanceof Result.Rows other
        && one.rows().size() != other.rows().size());
  }

  /** Whether other rows from that step would change nothing for the steps after it. */
  static boolean leavesNoTrace(SentStep step) {
    return step.onlyReads()
        && Stream.of(Trait.SESSION_LOCK, Trait.TRANSACTION_LOCK, Trait.USER_VARIABLE)
            .noneMatch(step::has);
  }
}
