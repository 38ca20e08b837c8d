package dev.isodiff.family.postgres;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectFeature;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.TransactionControl;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  @Override
  public Map<Trait, String> traitWords() {
    return Map.ofEntries(
        Map.entry(Trait.TESTS_LOCKS, "pg_try_advisory\\w*"),
        Map.entry(Trait.TRANSACTION_LOCK, "pg_(try_)?advisory_xact\\w*"),
        Map.entry(Trait.SESSION_LOCK, "pg_(try_)?advisory_(un)?lock\\w*"),
        Map.entry(
            Trait.SEES_SERVER,
            "pg_(?!sleep|advisory|try_advisory|typeof|get_serial_sequence)\\w+"
                + "|ctid|cmin|cmax|xmax|transaction snapshot|heap_page_items|txid_\\w+|last_value(?! \\()"),
        Map.entry(Trait.SIGNALS_SESSION, "pg_(terminate|cancel)_backend"),
        Map.entry(Trait.LAST_NUMBER, "lastval|currval"));
  }
}
