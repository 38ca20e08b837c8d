package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.FromItem;
import dev.isodiff.reference.sql.tree.FromItem.Alias;
import dev.isodiff.reference.sql.tree.FromItem.Join;
import dev.isodiff.reference.sql.tree.FromItem.JoinKind;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The items of FROM and their joins. */
final class FromParser {
  private static final Set<String> JOIN_WORDS =
      Keywords.words("cross full inner join left natural right");

  private FromParser() {}

  static List<FromItem> after(Tokens in, String keyword) {
    return in.accept(keyword) ? in.list(FromParser::item) : List.of();
  }

  static FromItem item(Tokens in) {
    return in.nested(FromParser::joins);
  }

  private static FromItem joins(Tokens in) {
    FromItem left = operand(in);
    while (in.atAny(JOIN_WORDS)) {
      in.deepen();
      left = join(in, left);
    }
    return left;
  }

  private static Join join(Tokens in, FromItem left) {
    boolean cross = in.accept("cross");
    boolean natural = !cross && in.accept("natural");
    JoinKind kind = cross ? JoinKind.INNER : kind(in);
    in.expect("join");
    if (cross || natural) {
      return new Join(kind, left, in.nested(FromParser::operand), natural, List.of(), null);
    }
    // Until this join has its condition, further joins belong to its right side.
    FromItem right = item(in);
    if (in.either("on", "using")) {
      return new Join(kind, left, right, false, List.of(), ExpressionParser.expression(in));
    }
    List<String> using = in.parenthesizedList(NameParser::name);
    in.refuse("aliases of joins", "as");
    return new Join(kind, left, right, false, using, null);
  }

  private static JoinKind kind(Tokens in) {
    JoinKind kind =
        switch (in.peek().key()) {
          case "left" -> JoinKind.LEFT;
          case "right" -> JoinKind.RIGHT;
          case "full" -> JoinKind.FULL;
          default -> JoinKind.INNER;
        };
    if (kind == JoinKind.INNER) {
      in.accept("inner");
    } else {
      in.next();
      in.accept("outer");
    }
    return kind;
  }

  private static FromItem operand(Tokens in) {
    boolean lateral = in.accept("lateral");
    in.refuse("ROWS FROM", "rows", "from");
    if (lateral ? in.at("(") : QueryParser.atParenthesizedQuery(in)) {
      return new FromItem.DerivedTable(QueryParser.parenthesized(in), lateral, alias(in, false));
    }
    if (lateral || CallParser.atCall(in)) {
      return function(in);
    }
    if (in.accept("(")) {
      FromItem inner = item(in);
      in.take(inner instanceof Join && in.at(")"));
      if (alias(in, false) != null) {
        throw new Unsupported("aliases of joins");
      }
      return inner;
    }
    FromItem table = new FromItem.Table(NameParser.relationWithInheritance(in), alias(in, false));
    in.refuse("TABLESAMPLE", "tablesample");
    return table;
  }

  private static FromItem function(Tokens in) {
    if (!(CallParser.bareCall(in) instanceof Expression.Call call)) {
      throw new Unsupported("CAST in FROM");
    }
    boolean ordinality = in.acceptPaired("with");
    if (ordinality) {
      in.expect("ordinality");
    }
    in.refuse("column definition lists", "as", "(");
    return new FromItem.FunctionScan(call, ordinality, alias(in, true));
  }

  private static @Nullable Alias alias(Tokens in, boolean ofFunction) {
    if (!in.accept("as") && !in.peek().isName()) {
      return null;
    }
    String name = NameParser.name(in);
    if (ofFunction && in.at("(") && in.peek(1).isName() && in.peek(2).isNonReserved()) {
      throw new Unsupported("column definition lists");
    }
    return new Alias(name, NameParser.optionalColumns(in));
  }
}
