package dev.isodiff.reference.session;

import dev.isodiff.reference.exec.PlannedStatement;
import dev.isodiff.reference.query.BoundStatement;
import dev.isodiff.reference.sql.Parser;
import dev.isodiff.reference.sql.tree.SqlStatement;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A parsed statement with the plan that it last ran under. Statements are cached by their request's
 * text, and shared by all databases and threads.
 */
final class ParsedStatement {
  private static final int MAX_TEXTS = 2000;
  private static final int LONGEST_TEXT = 4000;
  private static final Map<String, List<ParsedStatement>> CACHE = new ConcurrentHashMap<>();

  /** A plan, with the table shapes and settings for which it is valid. */
  record Plan(
      PlannedStatement planned,
      List<BoundStatement.TableUse> tables,
      Map<String, String> settings) {}

  final SqlStatement syntax;

  /** Its request's text, if that has the word ONLY. */
  final @Nullable String textWithOnly;

  volatile @Nullable Plan plan;

  ParsedStatement(SqlStatement syntax) {
    this(syntax, null);
  }

  private ParsedStatement(SqlStatement syntax, @Nullable String textWithOnly) {
    this.textWithOnly = textWithOnly;
    this.syntax = syntax;
  }

  static List<ParsedStatement> of(String sql) {
    List<ParsedStatement> statements = CACHE.get(sql);
    if (statements == null) {
      String withOnly = sql.toLowerCase(Locale.ROOT).contains("only") ? sql : null;
      statements =
          Parser.parse(sql).stream().map(syntax -> new ParsedStatement(syntax, withOnly)).toList();
      if (CACHE.size() >= MAX_TEXTS) {
        CACHE.clear();
      }
      if (sql.length() <= LONGEST_TEXT) {
        CACHE.put(sql, statements);
      }
    }
    return statements;
  }
}
