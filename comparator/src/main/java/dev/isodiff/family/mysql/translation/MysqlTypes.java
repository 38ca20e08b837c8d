package dev.isodiff.family.mysql.translation;

import static java.util.stream.Collectors.joining;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.schema.ColumnType;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** MySQL's column types, read and written. */
final class MysqlTypes {
  /** The characters that fit in one row with room to spare, at four bytes each. */
  private static final int LONGEST_VARCHAR = 2000;

  private static final int LONGEST_CHAR = 255;
  private static final int MOST_DIGITS = 65;
  private static final int MOST_DECIMALS = 30;

  private MysqlTypes() {}

  /** An unsigned integer takes the next wider type, where there is one. */
  static ColumnType read(Lexemes declared, boolean ignoresCase) {
    List<Lexemes> arguments = declared.group(1).split(",");
    int length = number(arguments, 0);
    boolean unsigned = declared.has("unsigned");
    return switch (declared.at(0).folded()) {
      case "tinyint", "year" -> ColumnType.of(ColumnType.Kind.SMALLINT);
      case "smallint" ->
          ColumnType.of(unsigned ? ColumnType.Kind.INTEGER : ColumnType.Kind.SMALLINT);
      case "mediumint" -> ColumnType.of(ColumnType.Kind.INTEGER);
      case "int" -> ColumnType.of(unsigned ? ColumnType.Kind.BIGINT : ColumnType.Kind.INTEGER);
      case "bigint" -> ColumnType.of(ColumnType.Kind.BIGINT);
      case "bit" ->
          ColumnType.of(length < Short.SIZE ? ColumnType.Kind.SMALLINT : ColumnType.Kind.BIGINT);
      case "decimal" -> ColumnType.of(ColumnType.Kind.DECIMAL, length, number(arguments, 1));
      case "float" -> ColumnType.of(ColumnType.Kind.REAL);
      case "double" -> ColumnType.of(ColumnType.Kind.DOUBLE);
      case "char" -> new ColumnType(ColumnType.Kind.CHAR, length, 0, List.of(), ignoresCase);
      case "varchar" -> new ColumnType(ColumnType.Kind.TEXT, length, 0, List.of(), ignoresCase);
      case "tinytext", "text", "mediumtext", "longtext" ->
          new ColumnType(ColumnType.Kind.TEXT, 0, 0, List.of(), ignoresCase);
      case "enum" ->
          new ColumnType(ColumnType.Kind.ENUM, 0, 0, declared.group(1).names(), ignoresCase);
      case "uuid" -> ColumnType.of(ColumnType.Kind.UUID);
      case "json" -> ColumnType.of(ColumnType.Kind.JSON);
      case "binary", "varbinary" -> ColumnType.of(ColumnType.Kind.BINARY, length, 0);
      case "tinyblob", "blob", "mediumblob", "longblob" -> ColumnType.of(ColumnType.Kind.BINARY);
      case "date" -> ColumnType.of(ColumnType.Kind.DATE);
      case "time" -> ColumnType.of(ColumnType.Kind.TIME, length, 0);
      case "datetime", "timestamp" -> ColumnType.of(ColumnType.Kind.TIMESTAMP, length, 0);
      default -> ColumnType.of(ColumnType.Kind.OTHER);
    };
  }

  private static int number(List<Lexemes> arguments, int index) {
    return index < arguments.size() && arguments.get(index).at(0).isNumber()
        ? Integer.parseInt(arguments.get(index).toString())
        : 0;
  }

  /** The expression that gives a column's values as {@link ColumnType.Kind} spells them. */
  static String selection(String column, Lexemes declared, ColumnType type) {
    if (type.kind() == ColumnType.Kind.BINARY) {
      return "hex(" + column + ")";
    }
    if (declared.at(0).is("set", "inet4", "inet6")) {
      return column;
    }
    // What else has no equivalent is a geometry, whose bytes are no text.
    return type.kind() == ColumnType.Kind.OTHER
        ? "ST_AsText(" + column + ")"
        : type.kind().isInteger() ? column + " + 0" : column;
  }

  /**
   * The type as a column's definition spells it.
   *
   * @param keyLength for a column in an index, the characters that it may take there; else 0
   */
  static String write(ColumnType type, int keyLength, Dialect dialect) {
    int length = type.length();
    String collation = type.ignoresCase() ? "" : dialect.caseSensitiveCollation();
    return switch (type.kind()) {
      case BOOLEAN, SMALLINT, BIGINT, DOUBLE, JSON, DATE ->
          type.kind().name().toLowerCase(Locale.ROOT);
      case INTEGER -> "int";
      case DECIMAL ->
          length == 0 || length > MOST_DIGITS
              ? "decimal(%d,%d)".formatted(MOST_DIGITS, MOST_DECIMALS)
              : "decimal(%d,%d)".formatted(length, Math.min(type.scale(), MOST_DECIMALS));
      case REAL -> "float";
      case CHAR, TEXT, OTHER -> text(type, keyLength) + collation;
      case ENUM ->
          type.labels().stream().map(dialect::stringLiteral).collect(joining(",", "enum(", ")"))
              + collation;
      case UUID -> "char(36)";
      case BINARY ->
          length + keyLength == 0
              ? "longblob"
              : "varbinary(" + (length == 0 ? keyLength : length) + ")";
      case TIME -> "time(" + length + ")";
      case TIMESTAMP -> "datetime(" + length + ")";
    };
  }

  private static String text(ColumnType type, int keyLength) {
    int length = type.length();
    if (isCutShort(type, keyLength)) {
      return "varchar(" + keyLength + ")";
    }
    if (length == 0 || length > LONGEST_VARCHAR) {
      return "longtext";
    }
    return (type.kind() == ColumnType.Kind.CHAR && length <= LONGEST_CHAR ? "char(" : "varchar(")
        + length
        + ")";
  }

  /** Whether a text must be given a lower limit than it has, so that it fits in an index. */
  static boolean isCutShort(ColumnType type, int keyLength) {
    return keyLength > 0
        && Set.of(ColumnType.Kind.CHAR, ColumnType.Kind.TEXT, ColumnType.Kind.OTHER)
            .contains(type.kind())
        && (type.length() == 0 || type.length() > keyLength);
  }
}
