package dev.isodiff.reference.sql;

import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.Expression.Call;
import dev.isodiff.reference.sql.tree.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The functions that have a syntax of their own. All but CAST become plain calls. */
final class SpecialFormParser {
  private static final Set<String> CLOCKS =
      Keywords.words("current_time current_timestamp localtime localtimestamp");
  private static final Set<String> CONSTANTS =
      Keywords.words(
          "current_catalog current_date current_role current_user session_user system_user user");
  private static final Set<String> CONDITIONALS = Keywords.words("coalesce greatest least nullif");
  private static final Set<String> WITH_KEYWORDS =
      Keywords.words("extract overlay position substring trim");
  private static final Set<String> UNSUPPORTED =
      Keywords.words(
          """
          json json_array json_arrayagg json_exists json_object json_objectagg json_query
          json_scalar json_serialize json_table json_value merge_action normalize treat xmlconcat
          xmlelement xmlexists xmlforest xmlparse xmlpi xmlroot xmlserialize xmltable
          """);

  private SpecialFormParser() {}

  static boolean atSpecialForm(Tokens in) {
    if (in.peek(1).is("(")) {
      if (in.atAny(CONDITIONALS) || in.atAny(WITH_KEYWORDS) || in.atAny(UNSUPPORTED)) {
        return true;
      }
    } else if (in.at("current_schema") && !in.peek(1).isString()) {
      return true;
    }
    return in.at("cast") || in.at("collation", "for") || in.atAny(CLOCKS) || in.atAny(CONSTANTS);
  }

  /** Whether a call of this name, which takes quotes to write, would pass for a special form. */
  static boolean isNoFunction(String name) {
    return CLOCKS.contains(name) || CONSTANTS.contains(name) || CONDITIONALS.contains(name);
  }

  static Expression specialForm(Tokens in) {
    in.refuseAny("the function ", UNSUPPORTED);
    in.refuse("COLLATION FOR", "collation");
    String name = in.next().text();
    if (CLOCKS.contains(name) && in.at("(")) {
      return Call.of(name, List.of(number(in.parenthesized(Tokens::integer))));
    }
    return switch (name) {
      case "cast" -> in.parenthesized(SpecialFormParser::cast);
      case "coalesce", "greatest", "least" ->
          Call.of(name, in.parenthesizedList(ExpressionParser::expression));
      case "nullif" -> Call.of(name, in.parenthesized(SpecialFormParser::nullIf));
      case "extract" -> Call.of(name, in.parenthesized(SpecialFormParser::extract));
      case "overlay" -> Call.of(name, in.parenthesized(SpecialFormParser::overlay));
      case "position" -> Call.of(name, in.parenthesized(SpecialFormParser::position));
      case "substring" -> Call.of(name, in.parenthesized(SpecialFormParser::substring));
      case "trim" -> in.parenthesized(SpecialFormParser::trim);
      default -> Call.of(name, List.of());
    };
  }

  private static Expression cast(Tokens in) {
    Expression operand = ExpressionParser.expression(in);
    in.expect("as");
    return new Expression.Cast(operand, TypeParser.type(in));
  }

  private static List<Expression> nullIf(Tokens in) {
    return List.of(ExpressionParser.expression(in), after(in, ","));
  }

  private static List<Expression> extract(Tokens in) {
    String field =
        in.take(
            in.peek().isPlainName()
                || in.peek().isString()
                || in.atAny(TypeParser.INTERVAL_FIELDS));
    return List.of(new Expression.StringLiteral(field), after(in, "from"));
  }

  private static List<Expression> overlay(Tokens in) {
    List<Expression> arguments = plainArguments(in);
    if (arguments.size() == 1 && in.at("placing")) {
      arguments.add(after(in, "placing"));
      arguments.add(after(in, "from"));
      if (in.at("for")) {
        arguments.add(after(in, "for"));
      }
    }
    return arguments;
  }

  private static List<Expression> position(Tokens in) {
    Expression sought = ExpressionParser.restrictedExpression(in);
    in.expect("in");
    return List.of(ExpressionParser.restrictedExpression(in), sought);
  }

  private static List<Expression> substring(Tokens in) {
    List<Expression> arguments = plainArguments(in);
    if (arguments.size() == 1 && in.at("from")) {
      arguments.add(after(in, "from"));
      if (in.at("for")) {
        arguments.add(after(in, "for"));
      }
    } else if (arguments.size() == 1 && in.at("for")) {
      Expression length = after(in, "for");
      arguments.addAll(
          in.at("from")
              ? List.of(after(in, "from"), length)
              : List.of(number(1), new Expression.Cast(length, TypeName.of("int4"))));
    }
    return arguments;
  }

  private static Expression trim(Tokens in) {
    String name = "btrim";
    if (in.at("leading") || in.at("trailing")) {
      name = in.next().is("leading") ? "ltrim" : "rtrim";
    } else {
      in.accept("both");
    }
    boolean sawFrom = in.accept("from");
    List<Expression> arguments = new ArrayList<>(in.list(ExpressionParser::expression));
    if (!sawFrom && arguments.size() == 1 && in.accept("from")) {
      arguments.addAll(0, in.list(ExpressionParser::expression));
    }
    return Call.of(name, arguments);
  }

  private static List<Expression> plainArguments(Tokens in) {
    return new ArrayList<>(in.at(")") ? List.of() : in.list(CallParser::argument));
  }

  private static Expression after(Tokens in, String key) {
    in.expect(key);
    return ExpressionParser.expression(in);
  }

  private static Expression number(int value) {
    return new Expression.NumberLiteral(Integer.toString(value));
  }
}
