package dev.isodiff.reference.sql;

import dev.isodiff.reference.sql.tree.AlterTableAction;
import dev.isodiff.reference.sql.tree.ColumnDefinition;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.DdlStatement;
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

  static DdlStatement alterTable(Tokens in) {
    in.refuse("tablespaces", "all");
    boolean ifExists = OptionParser.ifExists(in);
    String name = NameParser.relationWithInheritance(in);
    if (!ifExists && (in.at("attach") || in.at("detach"))) {
      boolean attaches = in.either("attach", "detach");
      in.expect("partition");
      String partition = NameParser.relation(in);
      in.refuseAny("DETACH PARTITION ... ", Set.of("concurrently", "finalize"));
      return new DdlStatement.MovePartition(
          name, partition, attaches ? CreateTableParser.bound(in) : null);
    }

    return new DdlStatement.AlterTable(
        name,
        ifExists,
        in.accept("rename") ? List.of(rename(in)) : in.list(AlterTableParser::alteration));
  }

  private static AlterTableAction rename(Tokens in) {
    if (in.accept("to")) {
      return new AlterTableAction.RenameTable(NameParser.name(in));
    }
    boolean constraint = !in.accept("column") && in.accept("constraint");
    String name = NameParser.name(in);
    in.expect("to");
    return constraint
        ? new AlterTableAction.RenameConstraint(name, NameParser.name(in))
        : new AlterTableAction.RenameColumn(name, NameParser.name(in));
  }

  private static AlterTableAction alteration(Tokens in) {
    if (in.at("enable", "trigger") || in.at("disable", "trigger")) {
      boolean enabled = in.either("enable", "disable");
      in.next();
      in.refuse("ENABLE and DISABLE TRIGGER ALL", "all");
      return new AlterTableAction.EnableTrigger(
          in.accept("user") ? null : NameParser.name(in), enabled);
    }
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
      return new AlterTableAction.ValidateConstraint(NameParser.name(in));
    }
    if (in.either("reset", "set")) {
      return new AlterTableAction.ResetOptions(OptionParser.parameters(in));
    }
    in.refuseAny("ALTER TABLE ... SET ", OTHER_SETTINGS);
    return new AlterTableAction.SetOptions(OptionParser.parameters(in));
  }

  private static AlterTableAction add(Tokens in) {
    int start = in.at("constraint") ? 2 : 0;
    if ((in.peek(start).is("unique") && in.peek(start + 1).is("using"))
        || (in.peek(start).is("primary") && in.peek(start + 2).is("using"))) {
      String name = ConstraintParser.optionalName(in);
      boolean primary = !in.accept("unique") && in.acceptPhrase("primary", "key");
      in.expect("using", "index");
      String index = NameParser.name(in);
      in.refuseAny("USING INDEX ... ", Set.of("deferrable", "initially", "not"));
      return new AlterTableAction.AdoptIndex(name, primary, index);
    }
    if (ConstraintParser.atTableConstraint(in)) {
      return new AlterTableAction.AddConstraint(ConstraintParser.tableConstraint(in));
    }
    in.accept("column");
    boolean ifNotExists = OptionParser.ifNotExists(in);
    List<Constraint> constraints = new ArrayList<>();
    ColumnDefinition column = ColumnParser.column(in, constraints);
    return new AlterTableAction.AddColumn(column, List.copyOf(constraints), ifNotExists);
  }

  private static AlterTableAction drop(Tokens in) {
    boolean constraint = !in.accept("column") && in.accept("constraint");
    boolean ifExists = OptionParser.ifExists(in);
    String name = NameParser.name(in);
    boolean cascade = OptionParser.cascade(in);
    return constraint
        ? new AlterTableAction.DropConstraint(name, ifExists, cascade)
        : new AlterTableAction.DropColumn(name, ifExists, cascade);
  }

  private static AlterTableAction alterColumn(Tokens in) {
    String prefix = "ALTER COLUMN ... ";
    in.refuse("ALTER CONSTRAINT", "constraint");
    in.accept("column");
    if (in.peek().kind() == Token.Kind.INTEGER) {
      in.next();
      in.refuse(prefix + "SET STATISTICS", "set");
      throw in.unexpected();
    }
    String column = NameParser.name(in);
    if (in.acceptPhrase("add", "generated")) {
      boolean always = !in.acceptPhrase("by", "default");
      if (always) {
        in.expect("always");
      }
      in.expect("as", "identity");
      return new AlterTableAction.AddIdentity(
          column, new ColumnDefinition.Identity(always, SequenceParser.identityOptions(in)));
    }
    in.refuseAny(prefix, OTHER_COLUMN_ACTIONS);
    if (in.accept("type")) {
      return setType(in, column);
    }
    boolean set = in.either("set", "drop");
    if (in.accept("default")) {
      return new AlterTableAction.SetDefault(column, set ? ExpressionParser.expression(in) : null);
    }
    if (set && in.acceptPhrase("data", "type")) {
      return setType(in, column);
    }
    in.refuseAny(
        prefix + (set ? "SET " : "DROP "), set ? OTHER_COLUMN_SETTINGS : OTHER_COLUMN_DROPS);
    in.expect("not", "null");
    return new AlterTableAction.SetNotNull(column, set);
  }

  private static AlterTableAction setType(Tokens in, String column) {
    TypeName type = TypeParser.type(in);
    in.refuse("COLLATE", "collate");
    return new AlterTableAction.SetType(column, type, ExpressionParser.after(in, "using"));
  }
}
