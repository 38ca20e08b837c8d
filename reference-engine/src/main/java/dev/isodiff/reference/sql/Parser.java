package dev.isodiff.reference.sql;

import dev.isodiff.reference.sql.tree.SqlStatement;
import dev.isodiff.reference.sql.tree.TransactionStatement;
import dev.isodiff.reference.sql.tree.UtilityStatement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns SQL text into syntax trees. */
public final class Parser {
  /**
   * The most levels that a statement may have, so that any recursive pass over it is safe on an
   * ordinary stack. Each operator, join or UNION in a chain is a level; AND, OR and lists are flat.
   */
  static final int DEEPEST_NESTING = 200;

  private static final Set<String> OTHER_STATEMENTS =
      Keywords.words(
          """
          checkpoint cluster comment copy discard explain grant import listen load notify
          reassign refresh revoke security unlisten
          """);

  private Parser() {}

  /**
   * Reads all the statements of a text, of which there may be none.
   *
   * @throws dev.isodiff.reference.error.SqlError if PostgreSQL's parser rejects the text
   * @throws dev.isodiff.reference.error.Unsupported if the tree cannot hold it
   */
  public static List<SqlStatement> parse(String text) {
    Tokens in = new Tokens(text);
    List<SqlStatement> statements = new ArrayList<>();
    do {
      if (!in.atEndOfStatement()) {
        statements.add(statement(in));
      }
    } while (in.accept(";"));
    if (!in.atEndOfStatement()) {
      throw in.unexpected();
    }
    return List.copyOf(statements);
  }

  private static SqlStatement statement(Tokens in) {
    in.refuseAny("", OTHER_STATEMENTS);

    Function<Tokens, SqlStatement> rule = ruleAfter(in.peek().key());
    if (rule == null) {
      return DataStatementParser.topLevel(in);
    }
    in.next();
    return rule.apply(in);
  }

  private static @Nullable Function<Tokens, SqlStatement> ruleAfter(String firstWord) {
    return switch (firstWord) {
      case "begin" -> TransactionParser::begin;
      case "start" -> TransactionParser::start;
      case "commit" -> TransactionParser::commit;
      case "end" -> TransactionParser::end;
      case "rollback" -> TransactionParser::rollback;
      case "abort" -> TransactionParser::abort;
      case "savepoint" -> in -> new TransactionStatement.Savepoint(NameParser.name(in));
      case "release" -> in -> new TransactionStatement.Release(TransactionParser.savepoint(in));
      case "set" -> SettingParser::set;
      case "reset" -> SettingParser::reset;
      case "show" -> SettingParser::show;
      case "create" -> DdlParser::create;
      case "alter" -> DdlParser::alter;
      case "drop" -> DdlParser::drop;
      case "truncate" -> DdlParser::truncate;
      case "do" -> FunctionParser::inlineBlock;
      case "call" -> in -> new UtilityStatement.Call(CallParser.call(in, NameParser.function(in)));
      case "declare" -> CursorParser::declare;
      case "fetch", "move" -> in -> CursorParser.fetch(in, firstWord.equals("move"));
      case "close" -> CursorParser::close;
      case "reindex" -> DdlParser::reindex;
      case "lock" -> UtilityParser::lock;
      case "vacuum" -> UtilityParser::vacuum;
      case "analyze", "analyse" -> UtilityParser::analyze;
      case "prepare" -> UtilityParser::prepare;
      case "execute" -> UtilityParser::execute;
      case "deallocate" -> UtilityParser::deallocate;
      default -> null;
    };
  }
}
