package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.TypeName;
import java.util.ArrayList;
import java.util.List;

/** The statements for enums and domains, after TYPE or DOMAIN. */
final class UserTypeParser {
  private UserTypeParser() {}

  static DdlStatement createType(Tokens in) {
    String name = NameParser.relation(in);
    if (!in.accept("as", "enum")) {
      throw new Unsupported("CREATE TYPE other than AS ENUM");
    }
    return new DdlStatement.CreateEnum(name, in.possiblyEmptyParenthesizedList(Tokens::string));
  }

  static DdlStatement alterType(Tokens in) {
    String name = NameParser.relation(in);
    if (!in.accept("add", "value")) {
      throw new Unsupported("ALTER TYPE other than ADD VALUE");
    }
    boolean ifNotExists = OptionParser.ifNotExists(in);
    String label = in.string();
    boolean before = in.accept("before");
    return new DdlStatement.AddEnumLabel(
        name, label, ifNotExists, before || in.accept("after") ? in.string() : null, before);
  }

  static DdlStatement createDomain(Tokens in) {
    String name = NameParser.relation(in);
    in.accept("as");
    TypeName underlying = TypeParser.type(in);
    Expression defaultValue = null;
    List<Constraint> constraints = new ArrayList<>();
    while (!in.atEndOfStatement()) {
      String constraint = ConstraintParser.optionalName(in);
      if (defaultValue == null && in.accept("default")) {
        defaultValue = ExpressionParser.restrictedExpression(in);
      } else if (in.at("check") || in.at("not", "null")) {
        constraints.add(ConstraintParser.columnConstraint(in, constraint, "value"));
      } else {
        throw new Unsupported("an option of a domain other than DEFAULT, NOT NULL and CHECK");
      }
    }
    return new DdlStatement.CreateDomain(name, underlying, defaultValue, constraints);
  }

  static DdlStatement drop(Tokens in, boolean domain) {
    boolean ifExists = OptionParser.ifExists(in);
    return new DdlStatement.DropType(
        domain, in.list(NameParser::relation), ifExists, OptionParser.cascade(in));
  }
}
