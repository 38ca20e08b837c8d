package dev.isodiff.family.mysql.translation;

import static java.util.stream.Collectors.joining;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.translation.CatalogQueries;
import dev.isodiff.translation.rewrite.Lexeme;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.rewrite.TokenPattern;
import dev.isodiff.translation.schema.ColumnSchema;
import dev.isodiff.translation.schema.ColumnType;
import dev.isodiff.translation.schema.RelationName;
import dev.isodiff.translation.schema.TableFeature;
import dev.isodiff.translation.schema.TableSchema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Reads what SHOW CREATE TABLE gives. The server writes that in one fixed form, whatever the set-up
 * said, and quotes each expression properly, which {@code information_schema} does not.
 */
final class MysqlTableReader {
  private static final TokenPattern COUNTER = new TokenPattern("auto_increment = {next:number}");
  private static final TokenPattern ENGINE = new TokenPattern("engine = {name:name}");
  private static final TokenPattern COLLATION = new TokenPattern("collate =? {name:name}");
  private static final TokenPattern GENERATED = new TokenPattern("always as ( {value...} )");
  private static final TokenPattern JSON_CHECK = new TokenPattern("^ json_valid ( {column} ) $");
  private static final TokenPattern ON_UPDATE = new TokenPattern("on update");
  private static final TokenPattern NOT_NULL = new TokenPattern("not null");
  private static final TokenPattern FOREIGN_KEY =
      new TokenPattern(
          "foreign key ( {columns...} ) references {parent:name} ( {keys...} ) {actions...?} $");

  private final RelationName name;
  private final String home;
  private final String original;
  private final Lexemes options;
  private final List<ColumnSchema> columns = new ArrayList<>();
  private final List<String> selected = new ArrayList<>();
  private final List<TableFeature> features = new ArrayList<>();
  private final List<String> substitutes = new ArrayList<>();

  MysqlTableReader(RelationName name, String home, String original, Dialect dialect) {
    this.name = name;
    this.home = home;
    this.original = original;
    Lexemes sql = Lexemes.of(original, dialect);
    int body = sql.find("(");
    options = sql.slice(sql.next(body), sql.size());
    for (Lexemes item : sql.group(body).split(",")) {
      if (item.at(0).kind() == SqlToken.Kind.QUOTED_NAME) {
        addColumn(item);
      } else if (item.at(0).is("constraint")) {
        addConstraint(item);
      } else if (item.at(0).is("primary", "unique", "key")) {
        addIndex(item);
      } else {
        substitutes.add("The " + item + " is left out.");
      }
    }
    ENGINE
        .find(options)
        .map(match -> match.get("name").toString())
        .filter(engine -> !engine.equalsIgnoreCase("InnoDB"))
        .ifPresent(engine -> substitutes.add("It is an ordinary table, and not " + engine + "."));
    if (options.has("partition")) {
      substitutes.add("One table stands for all the partitions.");
    }
  }

  private void addColumn(Lexemes item) {
    String column = item.at(0).value();
    int afterType = item.at(2).is("(") ? item.next(2) : 2;
    boolean unsigned = item.at(afterType).is("unsigned");
    Lexemes declared = item.slice(1, unsigned ? afterType + 1 : afterType);
    Lexemes check = item.group(item.find("check") + 1);
    boolean isCounted = item.find("auto_increment") < item.size();
    // MariaDB's JSON is a text with this check.
    ColumnType type =
        JSON_CHECK.isIn(check)
            ? ColumnType.of(ColumnType.Kind.JSON)
            : MysqlTypes.read(declared, ignoresCase(item));
    long next =
        COUNTER.find(options).map(it -> Long.parseLong(it.get("next").toString())).orElse(1L);
    int generated = item.find("generated");
    Lexemes attributes =
        generated < item.size() ? item.slice(item.next(generated + 3), item.size()) : item;
    boolean nullable = !NOT_NULL.isIn(attributes.slice(0, attributes.find("default", "check")));
    columns.add(
        new ColumnSchema(
            column,
            type,
            declared.toString(),
            nullable,
            isCounted ? OptionalLong.of(next) : OptionalLong.empty()));
    selected.add(MysqlTypes.selection(MysqlNames.quote(column), declared, type));
    Lexemes value = defaultOf(item);
    if (!value.isEmpty() && !value.at(0).is("null")) {
      features.add(new TableFeature.Default(column, value.toString()));
    } else if (type.kind() == ColumnType.Kind.ENUM && !nullable) {
      features.add(
          new TableFeature.Default(column, Lexeme.string(type.labels().get(0), false).text()));
    }
    if (ON_UPDATE.isIn(item)) {
      features.add(new TableFeature.OnUpdateNow(column));
    }
    GENERATED
        .find(item)
        .ifPresent(
            it -> features.add(new TableFeature.Generated(column, it.get("value").toString())));
    if (!check.isEmpty() && type.kind() != ColumnType.Kind.JSON) {
      features.add(new TableFeature.Check(name.name() + "_" + column + "_check", check.toString()));
    }
    if (unsigned && !isCounted) {
      substitutes.add("A CHECK stands for UNSIGNED.");
      features.add(
          new TableFeature.Check(
              name.name() + "_" + column + "_unsigned", item.at(0).text() + " >= 0"));
    }
  }

  private static Lexemes defaultOf(Lexemes item) {
    Lexemes rest = item.slice(item.find("default") + 1, item.size());
    return rest.slice(
        0, rest.find("on", "comment", "check", "invisible", "auto_increment", "srid"));
  }

  /** A collation that is not named is the character set's default, and all of those ignore case. */
  private boolean ignoresCase(Lexemes item) {
    return COLLATION
        .find(item)
        .or(() -> item.has("character") ? Optional.empty() : COLLATION.find(options))
        .map(match -> match.get("name").at(0).folded().endsWith("_ci"))
        .orElse(true);
  }

  private void addIndex(Lexemes item) {
    boolean primary = item.at(0).is("primary");
    boolean unique = !item.at(0).is("key");
    String index = primary ? "PRIMARY" : item.at(item.find("key") + 1).value();
    List<TableFeature.KeyPart> parts = new ArrayList<>();
    for (Lexemes part : item.group(item.find("(")).split(",")) {
      boolean descending = part.find("desc") < part.size();
      if (part.at(0).is("(")) {
        parts.add(new TableFeature.KeyPart(part.group(0).toString(), false, descending));
      } else if (part.at(1).is("(") && unique && !primary) {
        String prefix = "left(%s, %s)".formatted(part.at(0).text(), part.group(1));
        parts.add(new TableFeature.KeyPart(prefix, false, descending));
      } else {
        parts.add(new TableFeature.KeyPart(part.at(0).value(), true, descending));
      }
    }
    features.add(new TableFeature.Index(index, primary, unique, parts));
  }

  private void addConstraint(Lexemes item) {
    String constraint = item.at(1).value();
    if (item.at(2).is("check") && item.find("enforced") == item.size()) {
      features.add(new TableFeature.Check(constraint, item.group(3).toString()));
    }
    FOREIGN_KEY
        .find(item)
        .ifPresent(
            key ->
                features.add(
                    new TableFeature.ForeignKey(
                        constraint,
                        key.get("columns").names(),
                        parent(key.get("parent")),
                        key.get("keys").names(),
                        key.get("actions").toString())));
  }

  private RelationName parent(Lexemes written) {
    String first = written.at(0).value();
    return written.size() == 1
        ? new RelationName(name.namespace(), first)
        : new RelationName(first.equals(home) ? "" : first, written.at(2).value());
  }

  /** In the order of the primary key, since an index that covers the query could give another. */
  TableSchema withRows(CatalogQueries server) {
    String order =
        features.stream()
            .filter(it -> it instanceof TableFeature.Index index && index.primary())
            .flatMap(it -> ((TableFeature.Index) it).columns().stream())
            .map(MysqlNames::quote)
            .collect(joining(", "));
    String query =
        "SELECT %s FROM %s%s"
            .formatted(
                String.join(", ", selected),
                name.spelled(MysqlNames::quote),
                order.isEmpty() ? "" : " ORDER BY " + order);
    return new TableSchema(
        name, columns, features, server.rows(query).rows(), original, substitutes);
  }
}
