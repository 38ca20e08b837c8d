package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.DataStatement.Assignment;
import dev.isodiff.reference.sql.tree.DataStatement.OnConflict;
import dev.isodiff.reference.sql.tree.DataStatement.Overriding;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.FromItem;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.sql.tree.SqlStatement;
import dev.isodiff.reference.sql.tree.With;
import dev.isodiff.reference.sql.tree.With.Materialization;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** WITH, INSERT, UPDATE, DELETE and MERGE. */
final class DataStatementParser {
  private static final Set<String> RECURSION_CLAUSES = Keywords.words("search cycle");

  private DataStatementParser() {}

  /** A statement that stands alone, and so may be SELECT INTO. */
  static SqlStatement topLevel(Tokens in) {
    List<String> into = new ArrayList<>();
    DataStatement statement = statement(in, into::add);
    return statement instanceof Query query && !into.isEmpty()
        ? new DdlStatement.CreateTableAs(
            into.get(0), false, List.of(), List.of(), query, true, true)
        : statement;
  }

  static DataStatement inner(Tokens in) {
    return in.nested(unused -> statement(in, QueryParser.NO_INTO));
  }

  private static DataStatement statement(Tokens in, Consumer<String> into) {
    With with = with(in);
    if (in.acceptPhrase("merge", "into")) {
      return merge(in, with);
    }
    if (in.acceptPhrase("insert", "into")) {
      return insert(in, with);
    }
    if (in.accept("update")) {
      return update(in, with);
    }
    if (in.acceptPhrase("delete", "from")) {
      return delete(in, with);
    }
    return QueryParser.query(in, with, into);
  }

  static With with(Tokens in) {
    if (!in.acceptPairedOrNot("with")) {
      return With.NONE;
    }
    boolean namedRecursive = in.peek(1).is("as") || in.peek(1).is("(");
    return new With(
        !namedRecursive && in.accept("recursive"), in.list(DataStatementParser::commonTable));
  }

  private static With.CommonTable commonTable(Tokens in) {
    String name = NameParser.name(in);
    List<String> columns = NameParser.optionalColumns(in);
    in.expect("as");
    Materialization materialization = Materialization.UNSTATED;
    if (in.accept("materialized")) {
      materialization = Materialization.MATERIALIZED;
    } else if (in.acceptPhrase("not", "materialized")) {
      materialization = Materialization.NOT_MATERIALIZED;
    }
    DataStatement body = in.parenthesized(DataStatementParser::inner);
    in.refuseAny("WITH ... ", RECURSION_CLAUSES);
    return new With.CommonTable(name, columns, materialization, body);
  }

  private static DataStatement insert(Tokens in, With with) {
    String table = NameParser.relation(in);
    String alias = in.accept("as") ? NameParser.name(in) : null;
    List<String> columns = List.of();
    Overriding overriding = Overriding.NONE;
    Query source = null;
    if (!in.acceptPhrase("default", "values")) {
      if (!in.at("(", "(") && !QueryParser.atParenthesizedQuery(in)) {
        columns = in.optionalParenthesizedList(DataStatementParser::wholeColumn);
      }
      overriding = overriding(in);
      source = QueryParser.query(in);
    }
    OnConflict onConflict = in.acceptPhrase("on", "conflict") ? onConflict(in) : null;
    return new DataStatement.Insert(
        with,
        table,
        alias,
        columns,
        overriding,
        source,
        onConflict,
        SelectItemParser.returning(in));
  }

  private static Overriding overriding(Tokens in) {
    if (!in.accept("overriding")) {
      return Overriding.NONE;
    }
    boolean system = in.either("system", "user");
    in.expect("value");
    return system ? Overriding.SYSTEM_VALUE : Overriding.USER_VALUE;
  }

  private static DataStatement merge(Tokens in, With with) {
    String table = NameParser.relationWithInheritance(in);
    String alias = alias(in);
    in.expect("using");
    FromItem source = FromParser.item(in);
    in.expect("on");
    Expression on = ExpressionParser.expression(in);
    List<DataStatement.MergeWhen> clauses = new ArrayList<>();
    do {
      in.expect("when");
      DataStatement.MergeMatch match =
          !in.accept("not")
              ? DataStatement.MergeMatch.MATCHED
              : DataStatement.MergeMatch.NOT_MATCHED_BY_TARGET;
      in.expect("matched");
      if (match != DataStatement.MergeMatch.MATCHED
          && in.accept("by")
          && in.either("source", "target")) {
        match = DataStatement.MergeMatch.NOT_MATCHED_BY_SOURCE;
      }
      Expression condition = ExpressionParser.after(in, "and");
      in.expect("then");
      clauses.add(
          new DataStatement.MergeWhen(
              match,
              condition,
              in.acceptPhrase("do", "nothing") ? null : mergeAction(in, table, match)));
    } while (in.at("when"));
    return new DataStatement.Merge(
        with, table, alias, source, on, List.copyOf(clauses), SelectItemParser.returning(in));
  }

  private static DataStatement mergeAction(
      Tokens in, String table, DataStatement.MergeMatch match) {
    if (match != DataStatement.MergeMatch.NOT_MATCHED_BY_TARGET) {
      return in.either("update", "delete")
          ? new DataStatement.Update(
              With.NONE, table, null, assignments(in), List.of(), null, List.of())
          : new DataStatement.Delete(With.NONE, table, null, List.of(), null, List.of());
    }
    in.expect("insert");
    if (in.acceptPhrase("default", "values")) {
      return new DataStatement.Insert(
          With.NONE, table, null, List.of(), Overriding.NONE, null, null, List.of());
    }
    List<String> columns = in.optionalParenthesizedList(DataStatementParser::wholeColumn);
    Overriding overriding = overriding(in);
    in.expect("values");
    Query row =
        Query.of(new Query.Values(List.of(in.parenthesizedList(ExpressionParser::expression))));
    return new DataStatement.Insert(
        With.NONE, table, null, columns, overriding, row, null, List.of());
  }

  private static OnConflict onConflict(Tokens in) {
    List<Expression> keys = in.optionalParenthesizedList(DataStatementParser::arbiterKey);
    Expression keyWhere = keys.isEmpty() ? null : ExpressionParser.after(in, "where");
    String constraint =
        keys.isEmpty() && in.acceptPhrase("on", "constraint") ? NameParser.name(in) : null;
    in.expect("do");
    if (in.either("nothing", "update")) {
      return new OnConflict(keys, keyWhere, constraint, List.of(), null);
    }
    return new OnConflict(
        keys, keyWhere, constraint, assignments(in), ExpressionParser.after(in, "where"));
  }

  private static Expression arbiterKey(Tokens in) {
    Expression key = SortParser.indexExpression(in);
    if (in.at("asc") || in.at("desc") || in.peek().isPaired("nulls")) {
      throw new Unsupported("a sort order in ON CONFLICT");
    }
    return key;
  }

  private static DataStatement update(Tokens in, With with) {
    String table = NameParser.relationWithInheritance(in);
    String alias = alias(in);
    List<Assignment> assignments = assignments(in);
    List<FromItem> from = FromParser.after(in, "from");
    return new DataStatement.Update(
        with, table, alias, assignments, from, where(in), SelectItemParser.returning(in));
  }

  private static DataStatement delete(Tokens in, With with) {
    String table = NameParser.relationWithInheritance(in);
    String alias = alias(in);
    List<FromItem> using = FromParser.after(in, "using");
    return new DataStatement.Delete(
        with, table, alias, using, where(in), SelectItemParser.returning(in));
  }

  private static @Nullable String alias(Tokens in) {
    if (in.accept("as")) {
      return NameParser.name(in);
    }
    return in.at("set") ? null : NameParser.optionalName(in);
  }

  private static @Nullable Expression where(Tokens in) {
    if (in.accept("where", "current", "of")) {
      return new Expression.CurrentOf(NameParser.name(in));
    }
    return ExpressionParser.after(in, "where");
  }

  private static List<Assignment> assignments(Tokens in) {
    in.expect("set");
    return in.list(DataStatementParser::assignment);
  }

  private static Assignment assignment(Tokens in) {
    if (in.at("(")) {
      List<String> columns = in.parenthesizedList(DataStatementParser::wholeColumn);
      in.expect("=");
      return new DataStatement.SetColumns(columns, ExpressionParser.expression(in));
    }
    List<String> parts = NameParser.subscriptableParts(in, NameParser.name(in));
    in.expect("=");
    if (parts.size() > 2) {
      throw new Unsupported("field selection");
    }
    return new DataStatement.SetColumn(
        parts.get(0), parts.size() == 2 ? parts.get(1) : null, ExpressionParser.expression(in));
  }

  private static String wholeColumn(Tokens in) {
    String name = NameParser.name(in);
    in.refuse("subscripts", "[");
    in.refuse("field selection", ".");
    return name;
  }
}
