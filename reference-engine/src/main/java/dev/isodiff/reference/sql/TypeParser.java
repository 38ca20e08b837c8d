package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.TypeName;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Type names, and the literals that start with a type's keyword. */
final class TypeParser {
  static final Set<String> INTERVAL_FIELDS = Keywords.words("year month day hour minute second");

  private static final Set<String> VARYING_TYPES = Keywords.words("bit char character nchar");
  private static final Set<String> OTHER_TYPES =
      Keywords.words(
          """
          bigint boolean dec decimal float int integer interval json numeric real smallint time
          timestamp varchar
          """);
  private static final Set<String> TAKING_MODIFIERS =
      Keywords.words(
          "bit bpchar interval numeric time timestamp timestamptz timetz varbit varchar");
  private static final Pattern SMALL_INTEGER = Pattern.compile("-?[0-9]{1,6}");

  private TypeParser() {}

  static TypeName type(Tokens in) {
    in.refuse("SETOF in this place", "setof");
    TypeName element = element(in);
    boolean array = false;
    if (in.accept("array")) {
      array = true;
      if (in.accept("[")) {
        in.integer();
        in.expect("]");
      }
    } else {
      while (in.accept("[")) {
        array = true;
        if (!in.at("]")) {
          in.integer();
        }
        in.expect("]");
      }
    }
    return new TypeName(element.name(), element.modifiers(), array);
  }

  /** The type of a parameter or of a function's result, where PostgreSQL drops modifiers. */
  static TypeName unmodifiedType(Tokens in) {
    TypeName type = type(in);
    in.refuse("%TYPE", "%");
    return new TypeName(type.name(), List.of(), type.array());
  }

  /** These keywords may also name a column, so the token after them decides. */
  static boolean atKeywordLiteral(Tokens in) {
    Token second = in.peek(1);
    if (in.at("double", "precision") || in.at("national", "char")) {
      return true;
    }
    if (in.at("time") || in.at("timestamp")) {
      if (second.isPaired("with") || second.isPaired("without")) {
        return true;
      }
    }
    return in.at("national", "character")
        || (in.atAny(VARYING_TYPES) && second.is("varying"))
        || ((in.atAny(VARYING_TYPES) || in.atAny(OTHER_TYPES))
            && (second.isString() || second.is("(")));
  }

  static Expression keywordLiteral(Tokens in) {
    boolean interval = in.at("interval");
    TypeName type = element(in, List.of());
    String text = in.string();
    if (interval && type.modifiers().isEmpty() && in.atAny(INTERVAL_FIELDS)) {
      String field = in.next().text();
      if (in.at("to") || in.at("(") || !SMALL_INTEGER.matcher(text).matches()) {
        throw new Unsupported("interval fields");
      }
      text += " " + field;
    }
    return new Expression.Cast(new Expression.StringLiteral(text), type);
  }

  static TypeName withModifiers(String name, List<Expression> written) {
    return new TypeName(name, written.stream().map(each -> modifier(name, each)).toList(), false);
  }

  static List<Integer> optionalPrecision(Tokens in) {
    return in.at("(") ? List.of(in.parenthesized(Tokens::integer)) : List.of();
  }

  private static int modifier(String type, Expression written) {
    if (written instanceof Expression.NumberLiteral number && number.text().matches("-?\\d{1,9}")) {
      return Integer.parseInt(number.text());
    }
    if (TAKING_MODIFIERS.contains(type)) {
      throw new Unsupported("type modifiers other than integers");
    }
    // Whatever the value, the error is about the type: MySQL's ENUM('a') and KEY name (a) end here.
    return 0;
  }

  /** A type that is no array. */
  static TypeName element(Tokens in) {
    if (in.accept("interval")) {
      if (in.atAny(INTERVAL_FIELDS)) {
        throw new Unsupported("interval fields");
      }
      return new TypeName("interval", optionalPrecision(in), false);
    }
    return element(in, List.of(1));
  }

  private static TypeName element(Tokens in, List<Integer> defaultLength) {
    if (in.accept("double", "precision")) {
      return TypeName.of("float8");
    }
    if (in.peek().isFunctionName()) {
      return modified(in, NameParser.type(NameParser.parts(in, in.next().text())));
    }
    if (in.accept("national")) {
      in.either("char", "character");
      return character(in, in.accept("varying"), defaultLength);
    }
    String keyword = in.take(in.atAny(VARYING_TYPES) || in.atAny(OTHER_TYPES));
    return switch (keyword) {
      case "smallint" -> TypeName.of("int2");
      case "int", "integer" -> TypeName.of("int4");
      case "bigint" -> TypeName.of("int8");
      case "real" -> TypeName.of("float4");
      case "float" -> floatOfPrecision(in);
      case "dec", "decimal", "numeric" -> modified(in, "numeric");
      case "boolean" -> TypeName.of("bool");
      case "char", "character", "nchar" -> character(in, in.accept("varying"), defaultLength);
      case "varchar" -> character(in, true, defaultLength);
      case "time", "timestamp" -> dateTime(in, keyword);
      case "interval" -> new TypeName(keyword, optionalPrecision(in), false);
      case "bit" -> throw new Unsupported("bit strings");
      default -> TypeName.of(keyword);
    };
  }

  private static TypeName modified(Tokens in, String name) {
    return withModifiers(name, in.optionalParenthesizedList(ExpressionParser::expression));
  }

  private static TypeName floatOfPrecision(Tokens in) {
    int bits = in.at("(") ? in.parenthesized(Tokens::integer) : 53;
    if (bits < 1 || bits > 53) {
      throw SqlState.INVALID_PARAMETER_VALUE.error(
          "precision for type float must be "
              + (bits < 1 ? "at least 1 bit" : "less than 54 bits"));
    }
    return TypeName.of(bits <= 24 ? "float4" : "float8");
  }

  private static TypeName character(Tokens in, boolean varying, List<Integer> defaultLength) {
    List<Integer> length = optionalPrecision(in);
    return varying
        ? new TypeName("varchar", length, false)
        : new TypeName("bpchar", length.isEmpty() ? defaultLength : length, false);
  }

  private static TypeName dateTime(Tokens in, String name) {
    List<Integer> precision = optionalPrecision(in);
    boolean zoned = in.acceptPaired("with");
    if (zoned || in.acceptPaired("without")) {
      in.expect("time", "zone");
    }
    return new TypeName(zoned ? name + "tz" : name, precision, false);
  }
}
