package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.ColumnDefinition;
import dev.isodiff.reference.sql.tree.ColumnDefinition.Identity;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One column's definition. */
final class ColumnParser {
  private static final Set<String> STORAGE_WORDS = Keywords.words("compression options storage");
  private static final Set<String> CLAUSE_WORDS =
      Keywords.words(
          """
          check collate constraint default deferrable enforced generated initially not null primary
          references unique
          """);
  private static final Set<String> ATTRIBUTES = Keywords.words("deferrable enforced initially");

  private final Tokens in;
  private final String name;
  private final List<Constraint> constraints = new ArrayList<>();
  private @Nullable Expression defaultValue;
  private @Nullable Identity identity;
  private @Nullable Expression generated;
  private int valueSources;
  private boolean declaredNull;

  private ColumnParser(Tokens in) {
    this.in = in;
    name = NameParser.name(in);
  }

  /** Adds the constraints written on the column to the list. */
  static ColumnDefinition column(Tokens in, List<Constraint> constraints) {
    ColumnParser parser = new ColumnParser(in);
    ColumnDefinition column = parser.definition();
    constraints.addAll(parser.constraints);
    return column;
  }

  private ColumnDefinition definition() {
    TypeName type = TypeParser.type(in);
    in.refuseAny("a column's ", STORAGE_WORDS);
    while (in.atAny(CLAUSE_WORDS)) {
      clause();
    }
    if (valueSources > 1) {
      throw new Unsupported("several defaults for one column");
    }
    if (declaredNull
        && (identity != null
            || type.name().contains("serial")
            || constraints.stream().anyMatch(ColumnParser::forbidsNull))) {
      throw new Unsupported("NULL on a column that cannot be null");
    }
    return new ColumnDefinition(name, type, defaultValue, identity, generated);
  }

  private static boolean forbidsNull(Constraint constraint) {
    return constraint instanceof Constraint.NotNull
        || (constraint instanceof Constraint.Key key && key.primary());
  }

  private void clause() {
    in.refuse("COLLATE", "collate");
    if (in.atAny(ATTRIBUTES) || (in.at("not") && ATTRIBUTES.contains(in.peek(1).key()))) {
      throw new Unsupported("constraint attributes that follow no constraint");
    }
    String constraintName = ConstraintParser.optionalName(in);
    if (in.accept("null")) {
      declaredNull = true;
    } else if (in.accept("default")) {
      valueSources++;
      defaultValue = ExpressionParser.restrictedExpression(in);
    } else if (in.accept("generated")) {
      valueSources++;
      generation();
    } else {
      constraints.add(ConstraintParser.columnConstraint(in, constraintName, name));
    }
  }

  private void generation() {
    boolean always = !in.acceptPhrase("by", "default");
    if (always) {
      in.expect("always");
    }
    in.expect("as");
    if (in.accept("identity")) {
      identity =
          new Identity(
              always, in.at("(") ? in.parenthesized(SequenceParser::someOptions) : List.of());
      return;
    }
    generated = in.parenthesized(ExpressionParser::expression);
    if (!always) {
      throw SqlState.SYNTAX_ERROR.error(
          "for a generated column, GENERATED ALWAYS must be specified");
    }
    if (!in.accept("stored")) {
      throw new Unsupported("virtual generated columns");
    }
  }
}
