package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.catalog.Builtins;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names, plain and qualified. */
final class NameParser {
  private static final String PUBLIC = "public";
  private static final String CATALOG = "pg_catalog";

  private NameParser() {}

  static String name(Tokens in) {
    return in.take(in.peek().isName());
  }

  static @Nullable String optionalName(Tokens in) {
    return in.peek().isName() ? in.next().text() : null;
  }

  /** A name in a place where every keyword is allowed. */
  static String label(Tokens in) {
    return in.take(in.peek().isLabel());
  }

  static List<String> optionalColumns(Tokens in) {
    return in.optionalParenthesizedList(NameParser::name);
  }

  /** Reads the dotted parts that follow a first one. */
  static List<String> parts(Tokens in, String first) {
    List<String> parts = new ArrayList<>(List.of(first));
    while (in.accept(".")) {
      in.refuse("* in a qualified name", "*");
      parts.add(label(in));
    }
    return parts;
  }

  /** The grammar allows subscripts after the name of a column, and even of a table or function. */
  static List<String> subscriptableParts(Tokens in, String first) {
    List<String> parts = parts(in, first);
    in.refuse("subscripts", "[");
    return parts;
  }

  static String relation(Tokens in) {
    return relation(subscriptableParts(in, name(in)));
  }

  /** Every system relation starts with {@code pg_}, so a qualifier never changes what is meant. */
  static String relation(List<String> parts) {
    boolean system = parts.get(parts.size() - 1).startsWith("pg_");
    return unqualified(parts, system ? CATALOG : PUBLIC);
  }

  /** A relation, with the words that include or exclude the tables that inherit from it. */
  static String relationWithInheritance(Tokens in) {
    if (in.accept("only")) {
      return in.at("(") ? in.parenthesized(NameParser::relation) : relation(in);
    }
    String name = relation(in);
    in.accept("*");
    return name;
  }

  static String function(Tokens in) {
    Token first = in.peek();
    in.take(first.isNonReserved());
    if (!first.isFunctionName() && !in.at(".") && !in.at("[")) {
      throw in.unexpected();
    }
    return first.isName() ? function(subscriptableParts(in, first.text())) : first.text();
  }

  static String function(List<String> parts) {
    return unqualified(parts, parts.get(0).equals(PUBLIC) ? PUBLIC : CATALOG);
  }

  static String type(List<String> parts) {
    return unqualified(
        parts,
        parts.get(0).equals(PUBLIC) && !Builtins.hasType(parts.get(parts.size() - 1))
            ? PUBLIC
            : CATALOG);
  }

  private static String unqualified(List<String> parts, String schema) {
    if (parts.size() > 2 || (parts.size() == 2 && !parts.get(0).equals(schema))) {
      throw new Unsupported("schemas (" + String.join(".", parts) + ")");
    }
    return parts.get(parts.size() - 1);
  }
}
