package dev.isodiff.family.mysql;

import dev.isodiff.scenario.ClientSyntax;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectFeature;
import dev.isodiff.scenario.DumpSyntax;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.LogFormat;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.TransactionControl;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;

/** MySQL's SQL, which MariaDB speaks too. */
public final class MysqlDialect implements Dialect {
  public static final Dialect INSTANCE = new MysqlDialect();
  public static final Flavor FLAVOR =
      new Flavor(List.of("mysql"), INSTANCE, Optional.empty(), List.of("/*!"));

  private static final Set<DialectFeature> FEATURES =
      EnumSet.of(
          DialectFeature.BACKSLASH_ESCAPES,
          DialectFeature.DOUBLE_QUOTED_STRINGS,
          DialectFeature.HASH_COMMENTS,
          DialectFeature.DASH_COMMENTS_NEED_SPACE,
          DialectFeature.NAMES_START_WITH_DIGIT,
          DialectFeature.UNQUOTED_ROUTINE_BODIES,
          DialectFeature.COMMITS_WITHIN_REQUEST,
          DialectFeature.SESSION_STATE_OUTLIVES_ROLLBACK,
          DialectFeature.TRUNCATE_RESTARTS_SEQUENCE);

  /** No server has version 999999: mariadb-dump uses it for a line that only its client reads. */
  private static final Pattern EXECUTABLE_COMMENT_START =
      Pattern.compile("/\\*M?!(?!999999)(?:\\d{5,6})?");

  private static final Pattern HEXADECIMAL = Pattern.compile("0x[0-9A-F]+");
  private static final Pattern BEGINS = Phrase.pattern("begin(?! not atomic)|start transaction");
  private static final Pattern SETS_NEXT = Phrase.pattern("set transaction");
  private static final Pattern COMMITS_FIRST =
      Phrase.pattern(
          "(create|drop)(?! (or replace )?temporary| prepare)|alter|rename|truncate|unlock"
              + "|(analyze|optimize|repair|check)( local| no_write_to_binlog)? tables?"
              + "|flush|grant|revoke"
              + "|set [@ ]*((session|local) [. ]*)?autocommit [: ]*= (1|on|true)");

  private static final Set<String> KNOWN_FUNCTIONS =
      Set.of(
          """
          group_concat if ifnull truncate json_extract json_set
          sysdate utc_timestamp unix_timestamp curdate date_add date_sub sleep
          rand uuid uuid_to_bin bin_to_uuid last_insert_id row_count get_lock release_lock"""
              .split("\\s+"));

  /** Those whose SQLSTATE does not tell, as for an unknown setting or a misplaced subquery. */
  private static final Set<Integer> WORDING_ERRORS =
      Set.of(1052, 1093, 1111, 1136, 1193, 1221, 1241);

  private MysqlDialect() {}

  @Override
  public String name() {
    return "MySQL";
  }

  @Override
  public boolean has(DialectFeature feature) {
    return FEATURES.contains(feature);
  }

  @Override
  public Optional<Pattern> executableCommentStart() {
    return Optional.of(EXECUTABLE_COMMENT_START);
  }

  /** What a backslash means in a plain string depends on a setting, so none is put in one. */
  @Override
  public String stringLiteral(String text) {
    return text.contains("\\")
        ? "_utf8mb4 X'" + HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8)) + "'"
        : "'" + text.replace("'", "''") + "'";
  }

  @Override
  public boolean isBinaryLiteral(String shown) {
    return HEXADECIMAL.matcher(shown).matches();
  }

  @Override
  public String caseSensitiveCollation() {
    return " COLLATE utf8mb4_bin";
  }

  @Override
  public boolean mayHideTable(String name) {
    return false;
  }

  @Override
  public String sleepFunction() {
    return "sleep";
  }

  @Override
  public List<Level> distinctLevels() {
    return List.of(
        Level.READ_UNCOMMITTED, Level.READ_COMMITTED, Level.REPEATABLE_READ, Level.SERIALIZABLE);
  }

  @Override
  public TransactionControl implicitControl(Phrase statement) {
    if (statement.startsWith(BEGINS)) {
      return TransactionControl.COMMIT_AND_BEGIN;
    }
    if (statement.startsWith(SETS_NEXT)) {
      return TransactionControl.SETS_NEXT_TRANSACTION;
    }
    if (statement.startsWith(COMMITS_FIRST)) {
      return TransactionControl.IMPLICIT_COMMIT;
    }
    if (statement.text().startsWith("lock table")) {
      return TransactionControl.LOCK_TABLES;
    }
    return statement.word(0).equals("set") ? TransactionControl.SETTING : TransactionControl.NONE;
  }

  @Override
  public boolean refusesWording(String sqlState, OptionalInt code) {
    return sqlState.startsWith("42") || WORDING_ERRORS.contains(code.orElse(0));
  }

  @Override
  public Map<Trait, String> traitWords() {
    return Map.ofEntries(
        Map.entry(Trait.NAMED_LOCK, "(get|release|is_free|is_used)_lock|release_all_locks"),
        Map.entry(Trait.TWO_PHASE, "xa"),
        Map.entry(Trait.SPANS_DATABASES, "global|persist(_only)?|mysql \\."),
        Map.entry(Trait.TESTS_LOCKS, "get_lock|is_(free|used)_lock"),
        Map.entry(Trait.SESSION_LOCK, "(get|release)_lock|release_all_locks"),
        Map.entry(
            Trait.SEES_SERVER,
            "performance_schema|sys \\.|found_rows \\(|(set|@) (global|persist)"),
        Map.entry(Trait.SIGNALS_SESSION, "^kill"),
        Map.entry(Trait.ROW_COUNT, "row_count \\("),
        Map.entry(Trait.TABLE_WITHOUT_ROLLBACK, "engine (= )?(myisam|memory|aria|csv)"),
        Map.entry(Trait.LAST_NUMBER, "last_insert_id|previous value"));
  }

  @Override
  public Set<String> knownFunctions() {
    return KNOWN_FUNCTIONS;
  }

  @Override
  public ClientSyntax client() {
    return MysqlClient.SYNTAX;
  }

  @Override
  public DumpSyntax dumps() {
    return MysqlDump.SYNTAX;
  }

  @Override
  public LogFormat logFormat() {
    return new GeneralLog();
  }
}
