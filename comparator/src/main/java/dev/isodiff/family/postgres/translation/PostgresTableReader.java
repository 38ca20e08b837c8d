package dev.isodiff.family.postgres.translation;

import static java.util.stream.Collectors.joining;

import dev.isodiff.translation.CatalogQueries;
import dev.isodiff.translation.rewrite.Lexeme;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.rewrite.TokenPattern;
import dev.isodiff.translation.schema.ColumnSchema;
import dev.isodiff.translation.schema.ColumnType;
import dev.isodiff.translation.schema.RelationName;
import dev.isodiff.translation.schema.TableFeature;
import dev.isodiff.translation.schema.TableSchema;
import dev.isodiff.translation.schema.Untranslated;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Puts one table together from its rows in the system catalogs. Each row starts with its oid. */
final class PostgresTableReader {
  /** A domain counts as its base type. {@code attgenerated} is missing before version 12. */
  static final String COLUMNS =
      """
      SELECT id, attname, format_type(atttypid, atttypmod), base.typname,
        CASE WHEN t.typtype = 'd' THEN t.typtypmod ELSE atttypmod END,
        attnotnull OR t.typnotnull, coalesce(pg_get_expr(adbin, adrelid, true), t.typdefault),
        to_json(a) ->> 'attgenerated',
        coalesce(CASE WHEN attidentity <> '' THEN pg_get_serial_sequence(id::regclass::text, attname) END,
          to_regclass(substring(pg_get_expr(adbin, adrelid)
            FROM '^nextval[(]+''([^'']+)''::(?:text[)]::)?regclass[)]$'))::text),
        (SELECT string_agg(quote_literal(enumlabel), ',' ORDER BY enumsortorder) FROM pg_enum
         WHERE enumtypid = base.oid),
        (SELECT string_agg(pg_get_expr(conbin, 0, true), ') AND (') FROM pg_constraint
         WHERE contypid = t.oid AND contype = 'c')
      FROM ours JOIN pg_attribute AS a ON attrelid = id AND attnum > 0 AND NOT attisdropped
        JOIN pg_type AS t ON t.oid = atttypid
        JOIN pg_type AS base ON base.oid = CASE WHEN t.typtype = 'd' THEN t.typbasetype ELSE t.oid END
        LEFT JOIN pg_attrdef AS d ON adrelid = id AND adnum = attnum
      WHERE relkind IN ('r', 'p') ORDER BY id, attnum""";

  static final String INDEXES =
      """
      SELECT id, i.relname, indisprimary, indisunique, indisexclusion, indimmediate,
        pg_get_indexdef(indexrelid, 0, true)
      FROM ours JOIN pg_index ON indrelid = id JOIN pg_class AS i ON i.oid = indexrelid
      ORDER BY id, indexrelid""";

  static final String CONSTRAINTS =
      """
      SELECT ours.id, conname, pg_get_constraintdef(c.oid, true), pg_get_expr(conbin, conrelid, true),
        parent.namespace, parent.relname, condeferred
      FROM ours JOIN pg_constraint AS c ON conrelid = ours.id
        LEFT JOIN ours AS parent ON parent.id = confrelid
      WHERE contype IN ('c', 'f') AND parent.relispartition IS NOT TRUE ORDER BY ours.id, c.oid""";

  /** What a type modifier holds besides the length: the size of a value's header. */
  private static final int HEADER = 4;

  private static final TokenPattern INDEX = new TokenPattern("using btree|hash ( {parts...} )");
  private static final TokenPattern KEY_PART = new TokenPattern("^ {key} {operators...?} $");
  private static final TokenPattern FOREIGN_KEY =
      new TokenPattern("key ( {columns...} ) references {parent:name} ( {keys...} )");
  private static final Pattern ACTION =
      Pattern.compile("ON (?:UPDATE|DELETE) (?:CASCADE|RESTRICT|SET NULL|SET DEFAULT)");

  private final CatalogQueries server;
  private final RelationName name;
  private final List<Untranslated> untranslated;
  private final Set<String> counters;
  private final List<ColumnSchema> columns = new ArrayList<>();
  private final List<String> selected = new ArrayList<>();
  private final List<TableFeature> features = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();
  private final List<String> indexLines = new ArrayList<>();
  private final List<String> substitutes = new ArrayList<>();

  /**
   * Adds to the list what it leaves out, and to the set the oid of each sequence that fills a key.
   */
  PostgresTableReader(
      CatalogQueries server,
      RelationName name,
      List<Untranslated> untranslated,
      Set<String> counters) {
    this.counters = counters;
    this.server = server;
    this.name = name;
    this.untranslated = untranslated;
  }

  void addColumn(List<String> row) {
    String column = row.get(1);
    String expression = row.get(6);
    boolean nullable = !row.get(5).equals("t");
    ColumnType type = type(row.get(3), Integer.parseInt(row.get(4)), row.get(9));
    boolean isCounted = !row.get(8).isEmpty() && type.kind().isInteger();
    columns.add(
        new ColumnSchema(
            column,
            type,
            row.get(2),
            nullable,
            isCounted ? OptionalLong.of(nextOf(row.get(8))) : OptionalLong.empty()));
    selected.add(
        Lexeme.quote(column)
            + switch (row.get(3)) {
              case "bool" -> "::boolean::int";
              case "timestamptz" -> " AT TIME ZONE 'UTC'";
              default -> "";
            });
    if (type.kind() == ColumnType.Kind.BINARY) {
      selected.set(selected.size() - 1, "encode(" + Lexeme.quote(column) + ", 'hex')");
    }
    String line = column + " " + row.get(2) + (nullable ? "" : " NOT NULL");
    if (!row.get(7).isEmpty()) {
      features.add(new TableFeature.Generated(column, expression));
      line += " GENERATED ALWAYS AS (" + expression + ")";
    } else if (!expression.isEmpty()) {
      line += " DEFAULT " + expression;
      if (!isCounted) {
        features.add(new TableFeature.Default(column, expression));
      }
    } else if (isCounted) {
      line += " GENERATED AS IDENTITY";
    }
    lines.add(line);
    if (!row.get(10).isEmpty()) {
      String condition =
          Lexemes.of("(" + row.get(10) + ")")
              .spelled(token -> token.is("value") ? Lexeme.quote(column) : token.text());
      features.add(new TableFeature.Check(name.name() + "_" + column + "_domain", condition));
    }
  }

  private long nextOf(String sequence) {
    List<String> state =
        server
            .texts(
                "SELECT last_value + is_called::int * seqincrement, seqincrement, seqrelid FROM %s AS s JOIN pg_sequence ON seqrelid = s.tableoid"
                    .formatted(sequence))
            .get(0);
    if (!counters.add(state.get(2)) || !state.get(1).equals("1")) {
      substitutes.add(
          "A counter of the table's own, which goes up by 1, stands for " + sequence + ".");
    }
    return Long.parseLong(state.get(0));
  }

  private static ColumnType type(String base, int modifier, String labels) {
    int length = Math.max(modifier - HEADER, 0);
    int decimals = modifier < 0 ? 6 : modifier;
    if (!labels.isEmpty()) {
      List<String> values = Lexemes.of(labels).names();
      return new ColumnType(ColumnType.Kind.ENUM, 0, 0, values, false);
    }
    return switch (base) {
      case "bool" -> ColumnType.of(ColumnType.Kind.BOOLEAN);
      case "int2" -> ColumnType.of(ColumnType.Kind.SMALLINT);
      case "int4" -> ColumnType.of(ColumnType.Kind.INTEGER);
      case "int8" -> ColumnType.of(ColumnType.Kind.BIGINT);
      case "numeric" -> ColumnType.of(ColumnType.Kind.DECIMAL, length >> 16, length & 0xFFFF);
      case "float4" -> ColumnType.of(ColumnType.Kind.REAL);
      case "float8" -> ColumnType.of(ColumnType.Kind.DOUBLE);
      case "bpchar" -> ColumnType.of(ColumnType.Kind.CHAR, length, 0);
      case "varchar", "text" -> ColumnType.of(ColumnType.Kind.TEXT, length, 0);
      case "citext" -> new ColumnType(ColumnType.Kind.TEXT, 0, 0, List.of(), true);
      case "uuid" -> ColumnType.of(ColumnType.Kind.UUID);
      case "json", "jsonb" -> ColumnType.of(ColumnType.Kind.JSON);
      case "bytea" -> ColumnType.of(ColumnType.Kind.BINARY);
      case "date" -> ColumnType.of(ColumnType.Kind.DATE);
      case "time" -> ColumnType.of(ColumnType.Kind.TIME, decimals, 0);
      case "timestamp", "timestamptz" -> ColumnType.of(ColumnType.Kind.TIMESTAMP, decimals, 0);
      default -> ColumnType.of(ColumnType.Kind.OTHER);
    };
  }

  void addIndex(List<String> row) {
    String index = row.get(1);
    boolean unique = row.get(3).equals("t");
    boolean excludes = row.get(4).equals("t");
    Lexemes definition = Lexemes.of(row.get(6));
    indexLines.add(row.get(6));
    Optional<TokenPattern.Match> keys = INDEX.find(definition);
    boolean partial = definition.find("where") < definition.size();
    if (excludes || (unique && (partial || definition.has("distinct")))) {
      leaveOut(
          excludes ? "the exclusion constraint " : "the unique index ", index, Untranslated.WRITES);
    } else if (keys.isEmpty()) {
      substitutes.add("The index " + index + " is left out, since it is no B-tree.");
    } else {
      if (partial) {
        substitutes.add("The index " + index + " covers every row, and not only some.");
      }
      if (!row.get(5).equals("t")) {
        substitutes.add("The constraint " + index + " cannot be deferred.");
      }
      List<TableFeature.KeyPart> parts =
          keys.get().get("parts").split(",").stream().map(PostgresTableReader::keyPart).toList();
      features.add(new TableFeature.Index(index, row.get(2).equals("t"), unique, parts));
    }
  }

  /** Leaves out the operator class and the place of NULLs. */
  private static TableFeature.KeyPart keyPart(Lexemes part) {
    Lexemes key = KEY_PART.find(part).map(match -> match.get("key")).orElse(part);
    return new TableFeature.KeyPart(
        key.size() == 1 ? key.at(0).value() : key.toString(), key.size() == 1, part.has("desc"));
  }

  void addConstraint(List<String> row) {
    String constraint = row.get(1);
    lines.add("CONSTRAINT " + constraint + " " + row.get(2));
    Optional<TokenPattern.Match> key = FOREIGN_KEY.find(Lexemes.of(row.get(2)));
    if (!row.get(3).isEmpty()) {
      features.add(new TableFeature.Check(constraint, row.get(3)));
    } else if (key.isEmpty() || row.get(5).isEmpty()) {
      leaveOut("the foreign key ", constraint, Untranslated.CHANGES);
    } else {
      if (row.get(6).equals("t")) {
        substitutes.add("The foreign key " + constraint + " is checked at once, not at commit.");
      }
      features.add(
          new TableFeature.ForeignKey(
              constraint,
              key.get().get("columns").names(),
              new RelationName(row.get(4), row.get(5)),
              key.get().get("keys").names(),
              ACTION.matcher(row.get(2)).results().map(MatchResult::group).collect(joining(" "))));
    }
  }

  private void leaveOut(String kind, String object, Set<String> words) {
    untranslated.add(
        new Untranslated(
            kind + object + " on " + name, Untranslated.NO_EQUIVALENT, object, name.name(), words));
  }

  TableSchema withRows(boolean isPartitioned) {
    if (isPartitioned) {
      substitutes.add("One table stands for all the partitions.");
    }
    String query =
        "SELECT %s FROM %s%s"
            .formatted(
                String.join(", ", selected),
                isPartitioned ? "" : "ONLY ",
                name.spelled(Lexeme::quote));
    indexLines.add(0, "CREATE TABLE %s (\n  %s\n)".formatted(name, String.join(",\n  ", lines)));
    return new TableSchema(
        name,
        columns,
        features,
        columns.isEmpty() ? List.of() : server.rows(query).rows(),
        String.join(";\n", indexLines),
        substitutes);
  }
}
