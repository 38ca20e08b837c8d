package dev.isodiff.family.innodb;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column of an index. A key comes as a query's text, as {@code LOCK_DATA} or as stored bytes, and
 * this turns each into one form: the literal that a person would write.
 *
 * @param type as in {@code information_schema}, such as {@code decimal(12,3) unsigned}
 * @param collation empty unless it holds text
 * @param prefix how many characters of it the index holds, or 0 for all
 */
record KeyColumn(String name, String type, String collation, int prefix, boolean descending) {

  static final String NULL = "NULL";

  /** What a table without a primary key is ordered by. No query can read it. */
  static final KeyColumn ROW_ID = new KeyColumn("row id", "row_id", "", 0, false);

  private static final Pattern ARGUMENT = Pattern.compile("'(?:[^']|'')*+'|\\d+");
  private static final Pattern NUMBER = Pattern.compile("-?\\d*\\.?\\d+(E-?\\d{1,3})?");
  private static final Pattern NAME_END = Pattern.compile("[( ]");

  private enum Form {
    INTEGER,
    TEXT,
    PADDED_TEXT,
    ENUM,
    BITS,
    BYTES,
    YEAR,
    DATE,
    DATETIME,
    TIMESTAMP,
    TIME,
    DECIMAL,
    FLOAT,
    UNREADABLE
  }

  private Form form() {
    return switch (NAME_END.split(type, 2)[0]) {
      case "tinyint", "smallint", "mediumint", "int", "bigint", "set" -> Form.INTEGER;
      case "varchar", "tinytext", "text", "mediumtext", "longtext" -> Form.TEXT;
      case "char" -> Form.PADDED_TEXT;
      case "enum" -> Form.ENUM;
      case "bit" -> Form.BITS;
      case "binary", "varbinary", "tinyblob", "blob", "mediumblob", "longblob" -> Form.BYTES;
      case "year" -> Form.YEAR;
      case "date" -> Form.DATE;
      case "datetime" -> Form.DATETIME;
      case "timestamp" -> Form.TIMESTAMP;
      case "time" -> Form.TIME;
      case "decimal" -> Form.DECIMAL;
      case "float", "double" -> Form.FLOAT;
      default -> Form.UNREADABLE;
    };
  }

  boolean isReadable() {
    return form() != Form.UNREADABLE;
  }

  /** Whether a comparison with its literal goes by the order of the index. */
  boolean isSearchable() {
    return isReadable() && form() != Form.ENUM;
  }

  /** What the index holds of it, as an expression. */
  String stored() {
    return prefix == 0
        ? TableId.quoted(name)
        : "LEFT(%s, %d)".formatted(TableId.quoted(name), prefix);
  }

  /** The expression whose text {@link #ofQuery} takes. */
  String selected() {
    return switch (form()) {
      case INTEGER, BITS, YEAR, DECIMAL -> stored() + " + 0";
      case FLOAT -> stored() + " + 0e0";
      case BYTES -> "HEX(" + stored() + ")";
      case DATE, DATETIME, TIMESTAMP, TIME -> "CONCAT(" + stored() + ")";
      case TEXT, PADDED_TEXT, ENUM, UNREADABLE -> stored();
    };
  }

  String ofQuery(@Nullable String text) {
    if (text == null) {
      return NULL;
    }
    return switch (form()) {
      case INTEGER, BITS, YEAR, DECIMAL, UNREADABLE -> text;
      case FLOAT -> ofFloat(Double.parseDouble(text));
      case BYTES -> "0x" + text;
      case PADDED_TEXT -> quoted(text.replaceFirst(" +$", ""));
      case TEXT, ENUM, DATE, DATETIME, TIMESTAMP, TIME -> quoted(text);
    };
  }

  /** Takes one field of {@code LOCK_DATA}: a number, a string, or stored bytes. */
  String ofLockData(String field) {
    if (field.startsWith("'") && field.length() > 1) {
      String text = field.substring(1, field.length() - 1).replace("''", "'").replace("\\\\", "\\");
      return isReadable() ? ofQuery(text) : field;
    }
    try {
      if (field.startsWith("0x")) {
        return ofBytes(HexFormat.of().parseHex(field.substring(2))).orElse(field);
      }
      return field.equals(NULL) ? NULL : ofNumber(field);
    } catch (IllegalArgumentException | IndexOutOfBoundsException otherFormat) {
      return field;
    }
  }

  private String ofNumber(String number) {
    if (form() == Form.ENUM) {
      return number.equals("0") ? "''" : arguments().get(Integer.parseInt(number) - 1);
    }
    if (form() == Form.YEAR) {
      return number.equals("0") ? number : Integer.toString(1900 + Integer.parseInt(number));
    }
    return form() == Form.DATE ? quoted(StoredValues.date(Integer.parseInt(number))) : number;
  }

  private Optional<String> ofBytes(byte[] bytes) {
    return Optional.ofNullable(
        switch (form()) {
          case BITS -> new BigInteger(1, bytes).toString();
          case DATETIME -> quoted(StoredValues.datetime(bytes, argument(0)));
          case TIMESTAMP -> quoted(StoredValues.timestamp(bytes, argument(0)));
          case TIME -> quoted(StoredValues.time(bytes, argument(0)));
          case DECIMAL -> StoredValues.decimal(bytes, argument(0), argument(1));
          case FLOAT -> ofFloat(StoredValues.floatingPoint(bytes));
          case TEXT, PADDED_TEXT -> ofQuery(StoredValues.text(bytes, collation));
          case UNREADABLE -> equals(ROW_ID) ? new BigInteger(1, bytes).toString() : null;
          case INTEGER, ENUM, BYTES, YEAR, DATE -> null;
        });
  }

  /** Spells stored bytes as {@code LOCK_DATA} does. */
  String lockData(String hex) {
    byte[] bytes = HexFormat.of().parseHex(hex);
    boolean signed = !type.contains("unsigned") && !type.startsWith("set");
    return switch (form()) {
      case INTEGER, DATE -> StoredValues.integer(bytes, signed).toString();
      case ENUM, YEAR -> StoredValues.integer(bytes, false).toString();
      case TEXT, PADDED_TEXT -> quoted(StoredValues.text(bytes, collation).replace("\\", "\\\\"));
      case BITS, BYTES, DATETIME, TIMESTAMP, TIME, DECIMAL, FLOAT, UNREADABLE ->
          "0x" + hex.toUpperCase(Locale.ROOT);
    };
  }

  /** A literal of a statement in this column's form, as far as its quotes go. */
  String ofStatement(String literal) {
    boolean numeric = List.of(Form.INTEGER, Form.DECIMAL, Form.FLOAT, Form.YEAR).contains(form());
    return numeric && NUMBER.matcher(unquoted(literal)).matches() ? unquoted(literal) : literal;
  }

  /**
   * The index's order, exactly but for text, where it only comes near a collation's. So it only
   * places a key that no query returned in order.
   */
  int compare(String left, String right) {
    int order;
    if (left.equals(NULL) || right.equals(NULL)) {
      order = Boolean.compare(!left.equals(NULL), !right.equals(NULL));
    } else if (NUMBER.matcher(left).matches() && NUMBER.matcher(right).matches()) {
      order = new BigDecimal(left).compareTo(new BigDecimal(right));
    } else if (form() == Form.ENUM) {
      order = Integer.compare(arguments().indexOf(left), arguments().indexOf(right));
    } else {
      order = folded(left).compareTo(folded(right));
    }
    return descending ? -order : order;
  }

  private String folded(String literal) {
    return collation.endsWith("_ci")
        ? Normalizer.normalize(unquoted(literal), Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT)
        : unquoted(literal);
  }

  private String ofFloat(double value) {
    String text = type.startsWith("float") ? Float.toString((float) value) : Double.toString(value);
    return text.replaceFirst("\\.0$", "");
  }

  private List<String> arguments() {
    return ARGUMENT.matcher(type).results().map(MatchResult::group).toList();
  }

  private int argument(int position) {
    return position < arguments().size() ? Integer.parseInt(arguments().get(position)) : 0;
  }

  static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  static String unquoted(String literal) {
    return literal.length() > 1 && literal.startsWith("'")
        ? literal.substring(1, literal.length() - 1).replace("''", "'")
        : literal;
  }
}
