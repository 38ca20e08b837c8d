package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.Constraint.Action;
import dev.isodiff.reference.sql.tree.Constraint.Deferral;
import dev.isodiff.reference.sql.tree.Expression;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Constraints, written for a table or on one column. */
final class ConstraintParser {
  private static final Set<String> FIRST_WORDS =
      Keywords.words("check constraint foreign not primary unique");

  private final Tokens in;
  private final @Nullable String name;

  /** The column that the constraint is written on, if any. */
  private final @Nullable String column;

  private ConstraintParser(Tokens in, @Nullable String name, @Nullable String column) {
    this.in = in;
    this.name = name;
    this.column = column;
  }

  static boolean atTableConstraint(Tokens in) {
    return in.atAny(FIRST_WORDS) || in.at("exclude", "(") || in.at("exclude", "using");
  }

  static Constraint tableConstraint(Tokens in) {
    String name = optionalName(in);
    ConstraintParser parser = new ConstraintParser(in, name, null);
    return in.accept("exclude") ? parser.exclusion() : parser.constraint();
  }

  private Constraint exclusion() {
    if (!in.accept("using", "gist")) {
      throw new Unsupported("an exclusion constraint that is not USING gist");
    }
    List<String> operators = new ArrayList<>();
    List<Expression> keys =
        in.parenthesizedList(
            unused -> {
              Expression key = SortParser.indexExpression(in);
              if (!in.accept("with")
                  || !List.of("=", "<>", "&&", "-|-").contains(in.peek().text())) {
                throw new Unsupported("an exclusion constraint with this operator or sort order");
              }
              operators.add(in.next().text());
              return key;
            });
    in.refuseAny("EXCLUDE ... ", Set.of("include", "with", "using"));
    Expression where = in.accept("where") ? in.parenthesized(ExpressionParser::expression) : null;
    return new Constraint.Exclusion(
        name, keys, operators, where, attributes("EXCLUDE", true, false).deferral());
  }

  static Constraint columnConstraint(Tokens in, @Nullable String name, String column) {
    return new ConstraintParser(in, name, column).constraint();
  }

  static @Nullable String optionalName(Tokens in) {
    return in.accept("constraint") ? NameParser.name(in) : null;
  }

  private Constraint constraint() {
    if (in.acceptPhrase("not", "null")) {
      String subject = column == null ? NameParser.name(in) : column;
      attributes("NOT NULL", false, false);
      return new Constraint.NotNull(name, subject);
    }
    if (in.accept("check")) {
      Expression condition = in.parenthesized(ExpressionParser::expression);
      return new Constraint.Check(name, condition, attributes("CHECK", false, true).notValid());
    }
    if (in.acceptPhrase("primary", "key")) {
      return key(true, false);
    }
    if (in.accept("unique")) {
      return key(false, OptionParser.nullsNotDistinct(in));
    }
    if (column == null) {
      in.expect("foreign", "key");
    }
    return foreignKey();
  }

  private List<String> columns() {
    return column == null ? in.parenthesizedList(ConstraintParser::keyColumn) : List.of(column);
  }

  private static String keyColumn(Tokens in) {
    String name = NameParser.name(in);
    if (in.at("without") || (name.equals("period") && in.peek().isName())) {
      throw new Unsupported("temporal constraints");
    }
    return name;
  }

  private Constraint key(boolean primary, boolean nullsNotDistinct) {
    in.refuse("USING INDEX", "using");
    List<String> columns = columns();
    List<String> include = column == null ? OptionParser.include(in) : List.of();
    in.refuse("storage parameters of a constraint", "with");
    in.refuse("tablespaces", "using");
    Deferral deferral = attributes(primary ? "PRIMARY KEY" : "UNIQUE", true, false).deferral();
    return new Constraint.Key(name, primary, columns, include, nullsNotDistinct, deferral);
  }

  private Constraint foreignKey() {
    List<String> columns = columns();
    in.expect("references");
    String table = NameParser.relation(in);
    List<String> referenced = in.optionalParenthesizedList(ConstraintParser::keyColumn);
    if (in.at("match", "partial")) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error("MATCH PARTIAL not yet implemented");
    }
    boolean matchFull = in.accept("match") && in.either("full", "simple");
    Action onDelete = null;
    Action onUpdate = null;
    while ((onDelete == null || onUpdate == null) && in.accept("on")) {
      if (onDelete == null && in.accept("delete")) {
        onDelete = action();
      } else {
        in.take(onUpdate == null && in.at("update"));
        onUpdate = action();
      }
    }
    Attributes attributes = attributes("FOREIGN KEY", true, true);
    return new Constraint.ForeignKey(
        name,
        columns,
        table,
        referenced,
        matchFull,
        onDelete == null ? Action.NO_ACTION : onDelete,
        onUpdate == null ? Action.NO_ACTION : onUpdate,
        attributes.deferral(),
        attributes.notValid());
  }

  private Action action() {
    if (in.acceptPhrase("no", "action")) {
      return Action.NO_ACTION;
    }
    if (in.accept("set")) {
      Action action = in.either("null", "default") ? Action.SET_NULL : Action.SET_DEFAULT;
      in.refuse("a column list in a foreign key's action", "(");
      return action;
    }
    return in.either("restrict", "cascade") ? Action.RESTRICT : Action.CASCADE;
  }

  static Deferral triggerDeferral(Tokens in) {
    return new ConstraintParser(in, null, null).attributes("TRIGGER", true, false).deferral();
  }

  private record Attributes(Deferral deferral, boolean notValid) {}

  private Attributes attributes(String kind, boolean mayDefer, boolean maySkipValidation) {
    Set<String> seen = new HashSet<>();
    boolean repeated = false;
    for (String attribute = attribute(); attribute != null; attribute = attribute()) {
      repeated |= !seen.add(attribute);
    }
    boolean deferred = seen.contains("deferred");
    boolean deferrable = deferred || seen.contains("deferrable");
    boolean notValid = seen.contains("not valid");
    if (repeated
        || (deferrable && seen.contains("not deferrable"))
        || (deferred && seen.contains("immediate"))
        || (notValid && !maySkipValidation)
        || (!mayDefer && seen.size() > (notValid ? 1 : 0))) {
      throw new Unsupported("these attributes of a " + kind + " constraint");
    }
    if (deferred) {
      return new Attributes(Deferral.INITIALLY_DEFERRED, notValid);
    }
    return new Attributes(
        deferrable ? Deferral.INITIALLY_IMMEDIATE : Deferral.NOT_DEFERRABLE, notValid);
  }

  private @Nullable String attribute() {
    in.refuse("NO INHERIT", "no");
    in.refuse("ENFORCED", "enforced");
    in.refuse("NOT ENFORCED", "not", "enforced");
    if (in.accept("deferrable")) {
      return "deferrable";
    }
    if (in.accept("initially")) {
      return in.either("deferred", "immediate") ? "deferred" : "immediate";
    }
    if (in.accept("not", "deferrable")) {
      return "not deferrable";
    }
    return column == null && in.acceptPhrase("not", "valid") ? "not valid" : null;
  }
}
