package dev.isodiff.analysis.verdict;

import dev.isodiff.analysis.difference.Meaning;
import dev.isodiff.analysis.verdict.Verdict.Undecided;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Flavor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds what, apart from the order of its transactions, can make a replay differ from one run. */
final class Doubts {
  private static final Pattern LOCK_DEPENDENT =
      SqlWords.pattern("skip locked|pg_try_advisory\\w*|get_lock|is_(free|used)_lock");
  private static final Pattern NAMED_LOCK =
      SqlWords.pattern("pg_(try_)?advisory_(un)?lock\\w*|(get|release)_lock|release_all_locks");
  private static final Pattern SEES_SERVER =
      SqlWords.pattern(
          "pg_(?!sleep|advisory|try_advisory|typeof)\\w+|(information|performance|current)_schema|sys \\.|ctid|cmin|cmax|explain"
              + "|transaction snapshot|heap_page_items|txid_\\w+|(row_count|found_rows) \\(|tablesample"
              + "|show(?! transaction)|(set|@) (global|persist)");
  private static final Pattern UNSTABLE_IN_CODE =
      SqlWords.pattern(
          "now|rand(om)?|\\w*uuid\\w*|\\w*timestamp|current_(time|date)|sysdate|xm(in|ax)");
  private static final Pattern COMMITS_IN_CODE = SqlWords.pattern("commit|rollback");
  private static final Pattern SESSION_STATE_ON_MYSQL =
      SqlWords.pattern("@|^set(?! transaction)|temporary|lock tables?|unlock");
  private static final Pattern PREPARES = SqlWords.pattern("prepare|deallocate");
  private static final Pattern NO_ROLLBACK =
      SqlWords.pattern("engine (= )?(myisam|memory|aria|csv)");
  private static final Set<String> CONDITIONS =
      Set.of("where", "on", "having", "order", "group", "case", "join", "distinct", "limit");
  private static final Set<String> TESTS = Set.of("<", ">", "is", "in", "between", "like", "if");

  private final Meaning meaning;
  private final Schema schema;
  private final Flavor flavor;
  private final Dialect dialect;
  private final History history;
  private final Map<Integer, Optional<Doubt>> byStep = new HashMap<>();
  final Sequences sequences;

  /**
   * False where no step names a clock value or the like: those in the tables are then mere riders.
   */
  final boolean unstableInTables;

  /** False where, moreover, the set-up made them all, so that each stays with its row. */
  final boolean unstableInResults;

  Doubts(Meaning meaning, Schema schema, Flavor flavor, History history) {
    this.meaning = meaning;
    this.schema = schema;
    this.flavor = flavor;
    this.dialect = flavor.dialect();
    this.history = history;
    List<SentStep> steps = history.all().stream().flatMap(unit -> unit.steps.stream()).toList();
    sequences = new Sequences(schema, steps);
    unstableInTables =
        meaning.hasUnstableValues()
            && (schema.storedCode().has(UNSTABLE_IN_CODE)
                || steps.stream()
                    .map(this::written)
                    .anyMatch(sql -> meaning.mentionsUnstable(sql, sql, dialect)));
    unstableInResults =
        unstableInTables
            || (meaning.hasUnstableValues()
                && (schema.stampsUpdates()
                    || steps.stream().anyMatch(step -> step.words().has(Sequences.INSERT))));
  }

  /** Whether a table of that definition keeps what a rolled-back transaction wrote. */
  static boolean lacksRollback(SqlWords definition) {
    return definition.has(NO_ROLLBACK);
  }

  /** A doubt that hangs over every contradiction. */
  Optional<Undecided> overAll() {
    for (Unit unit : history.all()) {
      for (SentStep step : unit.committed() ? List.<SentStep>of() : unit.steps) {
        if (outlivesRollback(step)) {
          return Optional.of(new Undecided(Doubt.OUTLIVES_ROLLBACK, OptionalInt.of(step.number())));
        }
      }
    }
    return inStoredCode().map(doubt -> new Undecided(doubt, OptionalInt.empty()));
  }

  private boolean outlivesRollback(SentStep step) {
    SqlWords words = step.words();
    return step.error().isEmpty()
        && step.result().isPresent()
        && (words.has(NAMED_LOCK)
            || words.startsWith(PREPARES)
            || (dialect == Dialect.MYSQL && words.has(SESSION_STATE_ON_MYSQL)));
  }

  private Optional<Doubt> inStoredCode() {
    SqlWords code = schema.storedCode();
    if (code.has(COMMITS_IN_CODE)) {
      return Optional.of(Doubt.UNCLEAR_BOUNDARIES);
    }
    if (code.has(UNSTABLE_IN_CODE)) {
      return Optional.of(Doubt.UNSTABLE_VALUES);
    }
    if (code.has(Sequences.CALL) || code.hasAny(schema.tablesWithCounters())) {
      return Optional.of(Doubt.SEQUENCES);
    }
    // Code can catch the error that a lock causes, and go on.
    if (code.hasAny(List.of("exception", "handler")) && !code.text().contains("raise exception")) {
      return Optional.of(Doubt.LOCK_DEPENDENT);
    }
    return inText(code);
  }

  /** What can make this step act otherwise in a replay, on the same data. */
  Optional<Doubt> in(SentStep step) {
    return byStep.computeIfAbsent(step.number(), unused -> find(step));
  }

  private Optional<Doubt> find(SentStep step) {
    if (step.failedByConflict() || step.error().equals(Optional.of(ErrorKind.CANCELED))) {
      return Optional.of(Doubt.LOCK_DEPENDENT);
    }
    if (isSteeredByUnstableValues(step)) {
      return Optional.of(Doubt.UNSTABLE_VALUES);
    }
    return sequences.steer(step) ? Optional.of(Doubt.SEQUENCES) : inText(step.words());
  }

  private Optional<Doubt> inText(SqlWords words) {
    if (words.has(LOCK_DEPENDENT)) {
      return Optional.of(Doubt.LOCK_DEPENDENT);
    }
    if (words.has(SEES_SERVER)) {
      return Optional.of(Doubt.SEES_SERVER);
    }
    return StorageOrder.matters(words, schema) ? Optional.of(Doubt.ROW_ORDER) : Optional.empty();
  }

  /** Whether the step's own doubt can account for those two results. */
  boolean explains(SentStep step, Result seen, Result replayed) {
    return !(in(step).equals(Optional.of(Doubt.ROW_ORDER))
        && StorageOrder.isOneQuery(step.words())
        && seen instanceof Result.Rows one
        && replayed instanceof Result.Rows other
        && one.rows().size() != other.rows().size());
  }

  /** Whether other rows from that step would change nothing for the steps after it. */
  boolean leavesNoTrace(SentStep step) {
    return step.onlyReads()
        && !step.words().has(NAMED_LOCK)
        && !step.words().has(Sequences.CALL)
        && !step.words().hasAny(List.of("@"))
        && !step.words().text().contains("advisory")
        && schema.storedCode().text().isEmpty();
  }

  private String written(SentStep step) {
    return step.step().sql().in(flavor).orElseThrow().sql();
  }

  /** Storing or returning such a value is harmless, since it is not compared. Testing it is not. */
  private boolean isSteeredByUnstableValues(SentStep step) {
    if (!meaning.hasUnstableValues()) {
      return false;
    }
    SqlWords written = SqlWords.of(written(step), dialect);
    int conditions = written.find(CONDITIONS);
    SqlWords before = written.before(conditions);
    boolean testsEarlier =
        before.hasAny(TESTS) || (step.onlyReads() && before.hasAny(List.of("=")));
    return meaning.mentionsUnstable(
        (testsEarlier ? written : written.from(conditions)).text(), written(step), dialect);
  }
}
