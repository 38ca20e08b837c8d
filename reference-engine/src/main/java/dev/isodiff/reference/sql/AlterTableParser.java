package dev.isodiff.reference.sql;

import dev.isodiff.reference.sql.tree.Alteration;
import dev.isodiff.reference.sql.tree.ColumnDefinition;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.Definition;
import dev.isodiff.reference.sql.tree.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** ALTER TABLE. */
final class AlterTableParser {
  /** The grammar lets ALTER SEQUENCE take every action of ALTER TABLE. */
  static final Set<String> ACTION_WORDS =
      Keywords.words("add alter drop rename reset set validate");

  static final Set<String> OTHER_ACTIONS =
      Keywords.words(
          "attach cluster detach disable enable force inherit not of options owner replica");

  private static final Set<String> OTHER_SETTINGS =
      Keywords.words("access logged schema tablespace unlogged without");
  private static final Set<String> OTHER_COLUMN_ACTIONS =
      Keywords.words("add options reset restart");
  private static final Set<String> OTHER_COLUMN_SETTINGS =
      Keywords.words(
          """
          ( as cache compression cycle expression generated increment logged maxvalue minvalue no
          owned restart sequence start statistics storage unlogged
          """);
  private static final Set<String> OTHER_COLUMN_DROPS = Keywords.words("expression identity");

  private AlterTableParser() {}

  static Definition alterTable(Tokens in) {
    in.refuse("tablespaces", "all");
    boolean ifExists = OptionParser.ifExists(in);
    String name = Names.relationWithHeirs(in);
    return new Definition.AlterTable(
        name,
        ifExists,
        in.accept("rename") ? List.of(rename(in)) : in.list(AlterTableParser::alteration));
  }

  private static Alteration rename(Tokens in) {
    if (in.accept("to")) {
      return new Alteration.RenameTable(Names.name(in));
    }
    boolean constraint = !in.accept("column") && in.accept("constraint");
    String name = Names.name(in);
    in.expect("to");
    return constraint
        ? new Alteration.RenameConstraint(name, Names.name(in))
        : new Alteration.RenameColumn(name, Names.name(in));
  }

  private static Alteration alteration(Tokens in) {
    in.refuseAny("ALTER TABLE ... ", OTHER_ACTIONS);
    in.refuse("ALTER TABLE ... NO", "no");
    if (in.accept("add")) {
      return add(in);
    }
    if (in.accept("drop")) {
      return drop(in);
    }
    if (in.accept("alter")) {
      return alterColumn(in);
    }
    if (in.acceptPhrase("validate", "constraint")) {
      return new Alteration.ValidateConstraint(Names.name(in));
    }
    if (in.either("reset", "set")) {
      return new Alteration.ResetOptions(OptionParser.parameters(in));
    }
    in.refuseAny("ALTER TABLE ... SET ", OTHER_SETTINGS);
    return new Alteration.SetOptions(OptionParser.parameters(in));
  }

  private static Alteration add(Tokens in) {
    if (ConstraintParser.atTableConstraint(in)) {
      return new Alteration.AddConstraint(ConstraintParser.tableConstraint(in));
    }
    in.accept("column");
    boolean ifNotExists = OptionParser.ifNotExists(in);
    List<Constraint> constraints = new ArrayList<>();
    ColumnDefinition column = ColumnParser.column(in, constraints);
    return new Alteration.AddColumn(column, List.copyOf(constraints), ifNotExists);
  }

  private static Alteration drop(Tokens in) {
    boolean constraint = !in.accept("column") && in.accept("constraint");
    boolean ifExists = OptionParser.ifExists(in);
    String name = Names.name(in);
    boolean cascade = OptionParser.cascade(in);
    return constraint
        ? new Alteration.DropConstraint(name, ifExists, cascade)
        : new Alteration.DropColumn(name, ifExists, cascade);
  }

  private static Alteration alterColumn(Tokens in) {
    String prefix = "ALTER COLUMN ... ";
    in.refuse("ALTER CONSTRAINT", "constraint");
    in.accept("column");
    if (in.peek().kind() == Token.Kind.INTEGER) {
      in.next();
      in.refuse(prefix + "SET STATISTICS", "set");
      throw in.unexpected();
    }
    String column = Names.name(in);
    in.refuseAny(prefix, OTHER_COLUMN_ACTIONS);
    if (in.accept("type")) {
      return setType(in, column);
    }
    boolean set = in.either("set", "drop");
    if (in.accept("default")) {
      return new Alteration.SetDefault(column, set ? ExpressionParser.expression(in) : null);
    }
    if (set && in.acceptPhrase("data", "type")) {
      return setType(in, column);
    }
    in.refuseAny(
        prefix + (set ? "SET " : "DROP "), set ? OTHER_COLUMN_SETTINGS : OTHER_COLUMN_DROPS);
    in.expect("not", "null");
    return new Alteration.SetNotNull(column, set);
  }

  private static Alteration setType(Tokens in, String column) {
    TypeName type = TypeParser.type(in);
    in.refuse("COLLATE", "collate");
    return new Alteration.SetType(column, type, ExpressionParser.after(in, "using"));
  }
}
