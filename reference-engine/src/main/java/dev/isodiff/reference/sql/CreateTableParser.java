package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.ColumnDefinition;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.Option;
import dev.isodiff.reference.sql.tree.Query;
import java.util.ArrayList;
import java.util.List;

/** CREATE TABLE and CREATE TABLE AS. */
final class CreateTableParser {
  private CreateTableParser() {}

  static DdlStatement createTable(Tokens in) {
    boolean ifNotExists = OptionParser.ifNotExists(in);
    String name = NameParser.relation(in);
    in.refuse("typed tables", "of");
    if (in.acceptPhrase("partition", "of")) {
      String parent = NameParser.relation(in);
      in.refuse("a partition with constraints of its own in CREATE TABLE", "(");
      DdlStatement.PartitionBound bound = bound(in);
      in.refuse("partitions of partitions", "partition");
      return new DdlStatement.CreatePartition(name, ifNotExists, parent, bound, storage(in));
    }
    boolean onlyNames = in.peek(1).isName() && (in.peek(2).is(",") || in.peek(2).is(")"));
    if (!in.accept("(")) {
      return fromQuery(in, name, ifNotExists, List.of());
    }
    if (onlyNames) {
      List<String> columns = in.list(NameParser::name);
      in.expect(")");
      return fromQuery(in, name, ifNotExists, columns);
    }
    List<ColumnDefinition> columns = new ArrayList<>();
    List<Constraint> constraints = new ArrayList<>();
    if (!in.at(")")) {
      do {
        in.refuse("CREATE TABLE ... LIKE", "like");
        if (ConstraintParser.atTableConstraint(in)) {
          constraints.add(ConstraintParser.tableConstraint(in));
        } else {
          columns.add(ColumnParser.column(in, constraints));
        }
      } while (in.accept(","));
    }
    in.expect(")");
    in.refuse("table inheritance", "inherits");
    if (!in.acceptPhrase("partition", "by")) {
      return new DdlStatement.CreateTable(
          name, ifNotExists, List.copyOf(columns), List.copyOf(constraints), storage(in));
    }
    if (!(in.at("list", "(") || in.at("range", "(")) || !in.peek(3).is(")")) {
      throw new Unsupported("partitions other than by LIST or RANGE of one column");
    }
    boolean byList = in.either("list", "range");
    String column = in.parenthesized(NameParser::name);
    if (!storage(in).isEmpty()) {
      throw new Unsupported("storage parameters of a partitioned table");
    }
    return new DdlStatement.CreatePartitioned(
        new DdlStatement.CreateTable(
            name, ifNotExists, List.copyOf(columns), List.copyOf(constraints), List.of()),
        byList,
        column);
  }

  static DdlStatement.PartitionBound bound(Tokens in) {
    if (in.accept("default")) {
      return new DdlStatement.PartitionBound(false, List.of());
    }
    in.expect("for", "values");
    in.refuse("partitions by HASH", "with");
    if (in.either("in", "from")) {
      return new DdlStatement.PartitionBound(
          true, in.parenthesizedList(ExpressionParser::expression));
    }
    List<Expression> from = in.parenthesizedList(ExpressionParser::expression);
    in.expect("to");
    List<Expression> to = in.parenthesizedList(ExpressionParser::expression);
    if (from.size() > 1 || to.size() > 1) {
      throw new Unsupported("a partition's bound of several columns");
    }
    return new DdlStatement.PartitionBound(false, List.of(from.get(0), to.get(0)));
  }

  private static DdlStatement fromQuery(
      Tokens in, String name, boolean ifNotExists, List<String> columns) {
    List<Option> options = storage(in);
    in.expect("as");
    in.refuse("CREATE TABLE AS EXECUTE", "execute");
    Query query = QueryParser.query(in);
    boolean withData = true;
    if (in.accept("with")) {
      withData = !in.accept("no");
      in.expect("data");
    }
    return new DdlStatement.CreateTableAs(
        name, ifNotExists, columns, options, query, withData, false);
  }

  private static List<Option> storage(Tokens in) {
    in.refuse("table access methods", "using");
    List<Option> options =
        in.acceptPhrase("without", "oids") ? List.of() : OptionParser.withParameters(in);
    in.refuse("ON COMMIT", "on");
    in.refuse("tablespaces", "tablespace");
    return options;
  }
}
