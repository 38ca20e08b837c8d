package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Option;
import java.util.List;

/** Storage parameters, and the small optional phrases that many definitions share. */
final class OptionParser {
  private OptionParser() {}

  /** IF is no reserved word, so alone it is a name. */
  static boolean ifExists(Tokens in) {
    return in.accept("if", "exists");
  }

  static boolean ifNotExists(Tokens in) {
    return in.at("if", "not") && in.acceptPhrase("if", "not", "exists");
  }

  static boolean cascade(Tokens in) {
    return !in.accept("restrict") && in.accept("cascade");
  }

  static List<String> include(Tokens in) {
    return in.accept("include") ? in.parenthesizedList(NameParser::name) : List.of();
  }

  static boolean nullsNotDistinct(Tokens in) {
    if (!in.accept("nulls")) {
      return false;
    }
    boolean negated = in.accept("not");
    in.expect("distinct");
    return negated;
  }

  static List<Option> withParameters(Tokens in) {
    return in.accept("with") ? parameters(in) : List.of();
  }

  static List<Option> parameters(Tokens in) {
    return in.parenthesizedList(OptionParser::parameter);
  }

  private static Option parameter(Tokens in) {
    String name = NameParser.label(in);
    if (in.accept(".")) {
      name += "." + NameParser.label(in);
    }
    return new Option(name, in.accept("=") ? value(in) : null);
  }

  private static String value(Tokens in) {
    if (in.peek().isNumber() || (in.atSignedNumber() && in.peek(1).isNumber())) {
      return in.signedNumber();
    }
    boolean word = in.peek().isFunctionName() || in.atAny(Keywords.RESERVED);
    if (in.peek().isString() || (word && (in.peek(1).is(",") || in.peek(1).is(")")))) {
      return in.next().text();
    }
    // A type or an operator may stand here, though no storage parameter takes one.
    throw in.peek().isLabel() || Precedence.ofInfix(in.peek()) != Precedence.NONE
        ? new Unsupported("this value of a storage parameter")
        : in.unexpected();
  }
}
