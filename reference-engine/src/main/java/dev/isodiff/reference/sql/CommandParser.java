package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Command;
import dev.isodiff.reference.sql.tree.Command.LockLevel;
import dev.isodiff.reference.sql.tree.Command.TableColumns;
import dev.isodiff.reference.sql.tree.Option;
import dev.isodiff.reference.sql.tree.TypeName;
import java.util.ArrayList;
import java.util.List;

/** LOCK, VACUUM, ANALYZE and prepared statements, after their first word. */
final class CommandParser {
  private static final String ANALYZE = "analyze";

  private CommandParser() {}

  static Command lock(Tokens in) {
    in.accept("table");
    List<String> tables = in.list(Names::relationWithHeirs);
    LockLevel level = LockLevel.ACCESS_EXCLUSIVE;
    if (in.accept("in")) {
      level = lockLevel(in);
      in.expect("mode");
    }
    return new Command.Lock(tables, level, in.accept("nowait"));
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

  static Command vacuum(Tokens in) {
    return new Command.Vacuum(options(in, "full", "freeze", "verbose", ANALYZE), tables(in));
  }

  static Command analyze(Tokens in) {
    return new Command.Analyze(options(in, "verbose"), tables(in));
  }

  private static List<Option> options(Tokens in, String... bareWords) {
    if (in.at("(")) {
      return in.parenthesizedList(CommandParser::option);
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
    return in.atEndOfStatement() ? List.of() : in.list(CommandParser::table);
  }

  private static TableColumns table(Tokens in) {
    return new TableColumns(Names.relationWithHeirs(in), Names.optionalColumns(in));
  }

  static Command prepare(Tokens in) {
    if (in.at("transaction") && in.peek(1).isString()) {
      throw new Unsupported("prepared transactions");
    }
    String name = Names.name(in);
    List<TypeName> types = in.optionalParenthesizedList(TypeParser::unmodifiedType);
    in.expect("as");
    return new Command.Prepare(name, types, DataStatementParser.inner(in));
  }

  static Command execute(Tokens in) {
    return new Command.Execute(
        Names.name(in), in.optionalParenthesizedList(ExpressionParser::expression));
  }

  static Command deallocate(Tokens in) {
    if (in.peek(1).isName() || in.peek(1).is("all")) {
      in.accept("prepare");
    }
    return new Command.Deallocate(in.accept("all") ? null : Names.name(in));
  }
}
