package dev.isodiff.engine.footprint;

import dev.isodiff.scenario.Dialect;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a script can touch, judged from its text. Words count even inside strings, which may be
 * function bodies, so a doubt costs time and never a result.
 *
 * @param filling present if emptying the tables and filling them again restores the set-up's state
 * @param keepsSessions whether a connection is as good as new once its transaction has ended
 * @param tiesSessionsToTables whether a connection that is not reset could tell refilled tables
 *     from new ones
 * @param usesNamedLocks whether it takes advisory locks or calls {@code GET_LOCK}
 * @param usesTransactionIds whether it gives transactions ids for a two-phase commit
 * @param feelsPurge whether it can delete rows that take locks until InnoDB purges them
 * @param seesServer whether it can notice, or disturb, transactions in other databases
 * @param leavesTraces whether it can leave something behind that no reset removes
 */
public record Footprint(
    Optional<Filling> filling,
    boolean keepsSessions,
    boolean tiesSessionsToTables,
    boolean usesNamedLocks,
    boolean usesTransactionIds,
    boolean feelsPurge,
    boolean seesServer,
    boolean leavesTraces) {
  private static final Set<String> DATA_AND_TRANSACTIONS =
      Set.of(
          "select",
          "insert",
          "update",
          "delete",
          "replace",
          "merge",
          "with",
          "values",
          "table",
          "(",
          "begin",
          "start",
          "commit",
          "end",
          "rollback",
          "abort",
          "savepoint",
          "release");
  private static final Set<String> SESSION_COMMANDS = Set.of("set", "show", "lock", "unlock");

  private static final Pattern SELECT_INTO =
      Commands.anyWord("(?<!(insert|replace|ignore|merge) )into\\b");
  private static final Pattern SESSION_STATE =
      Commands.anyWord(
          "setseed|currval|lastval|last_insert_id|found_rows|row_count|(?<=@)|set_config");
  private static final Pattern NAMED_LOCKS =
      Commands.anyWord("pg_(try_)?advisory|(get|release|is_free|is_used)_lock|release_all_locks");
  private static final Pattern TWO_PHASE = Commands.anyWord("xa\\b|prepare transaction");
  private static final Pattern SEQUENCE_MEMORY = Commands.anyWord("currval|lastval");

  /** A serializable transaction that only reads watches the writers of every database. */
  private static final Pattern SAFE_SNAPSHOTS =
      Commands.anyWord("deferrable|read only|\\w*_read_only|\\w*_deferrable");

  private static final Pattern DEAD_VERSIONS =
      Commands.anyWord("(?<!for |for no key )update|delete");
  private static final Pattern INDEX_BUILD =
      Commands.anyWord("create (unique )?index|reindex|add [^;]*(primary key|unique|exclude)");
  private static final Pattern ROW_POSITIONS = Commands.anyWord("ctid|cmin|cmax|tablesample");
  private static final Pattern POSTGRES_SERVER =
      Commands.anyWord(
          "vacuum|prepare transaction|concurrently|cluster\\b"
              + "|xmin|xmax|txid_|age ?\\(|heap_page|get_raw_page|role\\b|(create|alter|drop) user"
              + "|pg_(?!sleep|advisory|try_advisory|backend_pid|typeof|export_snapshot)");
  private static final Pattern MYSQL_SERVER =
      Commands.anyWord(
          "flush|global|persist|instance|xa\\b|kill\\b|processlist|engine innodb|sys\\."
              + "|\\w+_schema|(create|alter|drop) (user|role|database|schema)");

  private static final Pattern TRACES =
      Commands.anyWord(
          "database\\b|event trigger|lo_|privileges|create cast|publication|prepare transaction"
              + "|set_config|set (local |session )?\\w+\\.\\w+|load\\b|allow_system_table_mods");

  /**
   * The filling, unless sessions that stay connected from run to run could tell it from a set-up.
   */
  public Optional<Filling> fillingUnderLiveSessions() {
    return tiesSessionsToTables ? Optional.empty() : filling;
  }

  /** The same, for a script whose set-up has to run in full each time. */
  public Footprint withoutRefill() {
    return new Footprint(
        Optional.empty(),
        false,
        true,
        usesNamedLocks,
        usesTransactionIds,
        feelsPurge,
        seesServer,
        leavesTraces);
  }

  /** For requests that may be sent in any way, any number of times. */
  public static Footprint anything(List<String> requests) {
    boolean twoPhase = TWO_PHASE.matcher(textOf(requests)).find();
    return new Footprint(Optional.empty(), false, true, true, twoPhase, false, true, true);
  }

  public static Footprint of(List<String> setup, List<String> statements, Dialect dialect) {
    String text = textOf(setup) + ";" + textOf(statements);
    boolean isMysql = dialect.name().equals("MySQL");
    boolean seesInsides = (isMysql ? MYSQL_SERVER : POSTGRES_SERVER).matcher(text).find();
    Writes writes = Writes.of(Stream.concat(setup.stream(), statements.stream()).toList(), dialect);
    // A snapshot in any database holds up the purge.
    boolean feelsPurge = isMysql && DeleteMarks.arePossibleIn(text);
    boolean seesServer =
        seesInsides || feelsPurge || (!isMysql && feelsOtherDatabases(text, setup, writes));
    boolean namedLocks = NAMED_LOCKS.matcher(text).find();
    boolean traces = TRACES.matcher(text).find();

    List<String> commands = new ArrayList<>();
    statements.forEach(sql -> commands.addAll(Commands.in(sql, dialect)));
    commands.removeAll(DATA_AND_TRANSACTIONS);
    boolean keepsSchema =
        SESSION_COMMANDS.containsAll(commands) && !SELECT_INTO.matcher(text).find() && !traces;
    Optional<Filling> filling = keepsSchema ? Filling.of(setup, writes, dialect) : Optional.empty();
    boolean keepsSessions =
        filling.isPresent()
            && commands.isEmpty()
            && !namedLocks
            && !seesInsides
            && !SESSION_STATE.matcher(text).find();
    // What looks at the server's insides could also tell a refilled table from a new one.
    boolean refillable = !seesInsides && !ROW_POSITIONS.matcher(text).find();
    // A foreign key's checks keep the plans that they made under earlier settings.
    boolean tied =
        SEQUENCE_MEMORY.matcher(text).find()
            || (commands.contains("set") && text.contains("references"));
    return new Footprint(
        filling.filter(unused -> refillable),
        keepsSessions,
        tied,
        namedLocks,
        TWO_PHASE.matcher(text).find(),
        feelsPurge,
        seesServer,
        traces);
  }

  /**
   * A transaction in any database keeps newer dead versions alive. On a full page, that decides
   * where the next version goes, and an index built over them is not used until they are dead.
   */
  private static boolean feelsOtherDatabases(String text, List<String> setup, Writes writes) {
    Matcher change = DEAD_VERSIONS.matcher(text);
    if (change.find()) {
      int earliest = Math.min(change.start(), textOf(setup).length());
      if (!writes.fitOnOnePage() || INDEX_BUILD.matcher(text).find(earliest)) {
        return true;
      }
    }
    return SAFE_SNAPSHOTS.matcher(text).find();
  }

  private static String textOf(List<String> requests) {
    return String.join(";", requests).toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
  }
}
