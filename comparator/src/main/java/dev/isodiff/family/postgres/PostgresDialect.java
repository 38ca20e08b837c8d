package dev.isodiff.family.postgres;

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
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;

/** PostgreSQL's SQL, which the reference engine speaks too. */
public final class PostgresDialect implements Dialect {
  public static final Dialect INSTANCE = new PostgresDialect();
  public static final Flavor FLAVOR =
      new Flavor(List.of("postgres", "postgresql", "pg"), INSTANCE, Optional.empty(), List.of());

  private static final Set<DialectFeature> FEATURES =
      EnumSet.of(
          DialectFeature.ESCAPE_STRINGS,
          DialectFeature.DOLLAR_QUOTES,
          DialectFeature.NESTED_COMMENTS,
          DialectFeature.LOWER_CASE_NAMES);

  private static final Set<String> KNOWN_FUNCTIONS =
      Set.of(
          """
          bool_and bool_or every string_agg array_agg trunc btrim split_part to_char
          cardinality array_length array_append array_remove array_to_string generate_series unnest
          json_agg jsonb_agg jsonb_set to_jsonb json_build_object jsonb_build_object
          int4range int8range daterange tsrange tstzrange date_trunc timezone
          clock_timestamp statement_timestamp transaction_timestamp pg_sleep
          random gen_random_uuid uuidv4 uuidv7 currval pg_get_serial_sequence pg_typeof
          pg_advisory_lock pg_advisory_unlock pg_try_advisory_lock
          pg_advisory_xact_lock pg_try_advisory_xact_lock"""
              .split("\\s+"));

  private PostgresDialect() {}

  @Override
  public String name() {
    return "PostgreSQL";
  }

  @Override
  public boolean has(DialectFeature feature) {
    return FEATURES.contains(feature);
  }

  @Override
  public Optional<Pattern> executableCommentStart() {
    return Optional.empty();
  }

  /** What a backslash means in a plain string depends on a setting, so none is put in one. */
  @Override
  public String stringLiteral(String text) {
    String quoted = "'" + text.replace("'", "''") + "'";
    return text.contains("\\") ? "E" + quoted.replace("\\", "\\\\") : quoted;
  }

  @Override
  public boolean isBinaryLiteral(String shown) {
    return false;
  }

  @Override
  public String caseSensitiveCollation() {
    return "";
  }

  @Override
  public boolean mayHideTable(String name) {
    return name.startsWith("pg_");
  }

  @Override
  public String sleepFunction() {
    return "pg_sleep";
  }

  /** Read uncommitted acts as read committed. */
  @Override
  public List<Level> distinctLevels() {
    return List.of(Level.READ_COMMITTED, Level.REPEATABLE_READ, Level.SERIALIZABLE);
  }

  @Override
  public TransactionControl implicitControl(
      Phrase
          statement) { // DDL is transactional, and BEGIN inside a transaction only draws a warning.
    return TransactionControl.NONE;
  }

  /** Class 42 is "syntax error or access rule violation", and 0A "feature not supported". */
  @Override
  public boolean refusesWording(String sqlState, OptionalInt code) {
    return sqlState.startsWith("42") || sqlState.startsWith("0A");
  }

  @Override
  public Map<Trait, String> traitWords() {
    return Map.ofEntries(
        Map.entry(Trait.NAMED_LOCK, "pg_(try_)?advisory\\w*"),
        Map.entry(Trait.TWO_PHASE, "prepare transaction"),
        Map.entry(Trait.SPANS_DATABASES, "xmin|concurrently"),
        Map.entry(
            Trait.LEAVES_TRACES,
            "event trigger|lo_\\w+|create cast|publication|prepare transaction|set_config|setseed"
                + "|set( local| session)? (\\w+ \\.|seed)|allow_system_table_mods"),
        Map.entry(Trait.TESTS_LOCKS, "pg_try_advisory\\w*"),
        Map.entry(Trait.TRANSACTION_LOCK, "pg_(try_)?advisory_xact\\w*"),
        Map.entry(Trait.SESSION_LOCK, "pg_(try_)?advisory_(un)?lock\\w*"),
        Map.entry(
            Trait.SEES_SERVER,
            "pg_(?!sleep|advisory|try_advisory|typeof|get_serial_sequence)\\w+"
                + "|ctid|cmin|cmax|xmax|transaction snapshot|heap_page_items|txid_\\w+|last_value(?! \\()"),
        Map.entry(Trait.SLEEPS, "pg_sleep\\w*"),
        Map.entry(Trait.SIGNALS_SESSION, "pg_(terminate|cancel)_backend"),
        Map.entry(Trait.LAST_NUMBER, "lastval|currval"));
  }

  @Override
  public Set<String> knownFunctions() {
    return KNOWN_FUNCTIONS;
  }

  @Override
  public ClientSyntax client() {
    return Psql.SYNTAX;
  }

  @Override
  public DumpSyntax dumps() {
    return PostgresDump.SYNTAX;
  }

  @Override
  public LogFormat logFormat() {
    return new StatementLog();
  }
}
