package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.SqlStatement;
import dev.isodiff.reference.sql.tree.TransactionStatement;
import dev.isodiff.reference.sql.tree.UtilityStatement;
import java.util.List;
import java.util.Set;

/** SET, RESET and SHOW, after their first word. */
final class SettingParser {
  private static final String TIME_ZONE = "timezone";
  private static final Set<String> AFTER_NAME = Keywords.words(". = from to");
  private static final Set<String> OTHER_FORMS = Keywords.words("catalog role xml");
  private static final Set<String> RESERVED_VALUES = Keywords.words("false on true");

  private SettingParser() {}

  static SqlStatement set(Tokens in) {
    if (!atSettingName(in) && in.accept("constraints")) {
      List<String> names = in.accept("all") ? List.of() : in.list(NameParser::relation);
      return new TransactionStatement.SetConstraints(names, in.either("deferred", "immediate"));
    }
    boolean sessionForm =
        in.at("session", "authorization") || in.at("session", "characteristics", "as");
    boolean scoped = !atSettingName(in) && !sessionForm && (in.at("local") || in.at("session"));
    boolean local = scoped && in.next().is("local");
    return atSettingName(in) ? assignment(in, local) : specialForm(in, local);
  }

  static SqlStatement reset(Tokens in) {
    return new UtilityStatement.Reset(in.accept("all") ? null : nameOrPhrase(in));
  }

  static SqlStatement show(Tokens in) {
    in.refuse("SHOW ALL", "all");
    return new UtilityStatement.Show(nameOrPhrase(in));
  }

  static boolean atValue(Tokens in) {
    return in.atSignedNumber()
        || in.peek().isString()
        || in.peek().isNonReserved()
        || in.atAny(RESERVED_VALUES);
  }

  static String value(Tokens in) {
    return in.atSignedNumber() ? in.signedNumber() : in.take(atValue(in));
  }

  /** The keywords of the special forms may also be the names of settings. */
  private static boolean atSettingName(Tokens in) {
    return AFTER_NAME.contains(in.peek(1).key());
  }

  private static SqlStatement specialForm(Tokens in, boolean local) {
    in.refuseAny("SET ", OTHER_FORMS);
    in.refuse("SET SESSION AUTHORIZATION", "session", "authorization");
    if (in.accept("transaction", "snapshot")) {
      if (local) {
        throw new Unsupported("SET LOCAL TRANSACTION SNAPSHOT");
      }
      return new TransactionStatement.SetSnapshot(in.string());
    }
    if (in.accept("transaction")) {
      return new TransactionStatement.SetTransaction(TransactionParser.modes(in));
    }
    if (in.acceptPhrase("session", "characteristics", "as", "transaction")) {
      return new TransactionStatement.SetSessionCharacteristics(TransactionParser.modes(in), local);
    }
    if (in.acceptPhrase("time", "zone")) {
      return new UtilityStatement.SetSetting(TIME_ZONE, zone(in), local);
    }
    if (in.accept("schema")) {
      return new UtilityStatement.SetSetting("search_path", List.of(in.string()), local);
    }
    if (in.accept("names")) {
      boolean reset = in.accept("default") || in.atEndOfStatement();
      return new UtilityStatement.SetSetting(
          "client_encoding", reset ? List.of() : List.of(in.string()), local);
    }
    return assignment(in, local);
  }

  private static List<String> zone(Tokens in) {
    in.refuse("SET TIME ZONE INTERVAL", "interval");
    if (in.accept("default") || in.accept("local")) {
      return List.of();
    }
    return List.of(
        in.atSignedNumber()
            ? in.signedNumber()
            : in.take(in.peek().isString() || in.peek().isPlainName()));
  }

  private static SqlStatement assignment(Tokens in, boolean local) {
    String name = name(in);
    in.refuse("SET ... FROM CURRENT", "from");
    in.either("=", "to");
    return new UtilityStatement.SetSetting(
        name, in.accept("default") ? List.of() : in.list(SettingParser::value), local);
  }

  private static String nameOrPhrase(Tokens in) {
    if (in.accept("time", "zone")) {
      return TIME_ZONE;
    }
    if (in.accept("session", "authorization")) {
      return "session_authorization";
    }
    if (in.accept("transaction", "isolation")) {
      in.expect("level");
      return TransactionParser.ISOLATION;
    }
    return name(in);
  }

  private static String name(Tokens in) {
    StringBuilder name = new StringBuilder(NameParser.name(in));
    while (in.accept(".")) {
      name.append('.').append(NameParser.name(in));
    }
    return name.toString();
  }
}
