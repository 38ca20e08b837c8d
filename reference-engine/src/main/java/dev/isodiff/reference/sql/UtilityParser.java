package dev.isodiff.reference.sql;

import dev.isodiff.reference.sql.tree.Option;
import dev.isodiff.reference.sql.tree.SqlStatement;
import dev.isodiff.reference.sql.tree.TransactionStatement;
import dev.isodiff.reference.sql.tree.TypeName;
import dev.isodiff.reference.sql.tree.UtilityStatement;
import dev.isodiff.reference.sql.tree.UtilityStatement.LockLevel;
import dev.isodiff.reference.sql.tree.UtilityStatement.TableColumns;
import java.util.ArrayList;
import java.util.List;

/** LOCK, VACUUM, ANALYZE and prepared statements, after their first word. */
final class UtilityParser {
  private static final String ANALYZE = "analyze";

  private UtilityParser() {}

  static UtilityStatement lock(Tokens in) {
    in.accept("table");
    List<String> tables = in.list(NameParser::relationWithInheritance);
    LockLevel level = LockLevel.ACCESS_EXCLUSIVE;
    if (in.accept("in")) {
      level = lockLevel(in);
      in.expect("mode");
    }
    return new UtilityStatement.Lock(tables, level, in.accept("nowait"));
  }

  private static LockLevel lockLevel(Tokens in) {
    if (in.accept("access")) {
      return in.either("share", "exclusive") ? LockLevel.ACCESS_SHARE : LockLevel.ACCESS_EXCLUSIVE;
    }
    if (in.accept("row")) {
      return in.either("share", "exclusive") ? LockLevel.ROW_SHARE : LockLevel.ROW_EXCLUSIVE;
    }
    if (in.either("exclusive", "share")) {
      return LockLevel.EXCLUSIVE;
    }
    if (in.acceptPhrase("update", "exclusive")) {
      return LockLevel.SHARE_UPDATE_EXCLUSIVE;
    }
    return in.acceptPhrase("row", "exclusive") ? LockLevel.SHARE_ROW_EXCLUSIVE : LockLevel.SHARE;
  }

  static UtilityStatement vacuum(Tokens in) {
    return new UtilityStatement.Vacuum(
        options(in, "full", "freeze", "verbose", ANALYZE), tables(in));
  }

  static UtilityStatement analyze(Tokens in) {
    return new UtilityStatement.Analyze(options(in, "verbose"), tables(in));
  }

  private static List<Option> options(Tokens in, String... bareWords) {
    if (in.at("(")) {
      return in.parenthesizedList(UtilityParser::option);
    }
    List<Option> options = new ArrayList<>();
    for (String word : bareWords) {
      if (word.equals(ANALYZE) ? acceptAnalyze(in) : in.accept(word)) {
        options.add(new Option(word, null));
      }
    }
    return List.copyOf(options);
  }

  private static Option option(Tokens in) {
    String name =
        acceptAnalyze(in)
            ? ANALYZE
            : in.take(in.peek().isNonReserved() || in.peek().isPaired("format"));
    return new Option(name, SettingParser.atValue(in) ? SettingParser.value(in) : null);
  }

  private static boolean acceptAnalyze(Tokens in) {
    return in.accept(ANALYZE) || in.accept("analyse");
  }

  private static List<TableColumns> tables(Tokens in) {
    return in.atEndOfStatement() ? List.of() : in.list(UtilityParser::table);
  }

  private static TableColumns table(Tokens in) {
    return new TableColumns(NameParser.relationWithInheritance(in), NameParser.optionalColumns(in));
  }

  static SqlStatement prepare(Tokens in) {
    if (in.at("transaction") && in.peek(1).isString()) {
      in.next();
      return new TransactionStatement.Prepare(in.string());
    }
    String name = NameParser.name(in);
    List<TypeName> types = in.optionalParenthesizedList(TypeParser::unmodifiedType);
    in.expect("as");
    return new UtilityStatement.Prepare(name, types, DataStatementParser.inner(in));
  }

  static UtilityStatement execute(Tokens in) {
    return new UtilityStatement.Execute(
        NameParser.name(in), in.optionalParenthesizedList(ExpressionParser::expression));
  }

  static UtilityStatement deallocate(Tokens in) {
    if (in.peek(1).isName() || in.peek(1).is("all")) {
      in.accept("prepare");
    }
    return new UtilityStatement.Deallocate(in.accept("all") ? null : NameParser.name(in));
  }
}
