package dev.isodiff.reference.exec.modify;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.exec.ExecutorContext;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.FromItem;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.sql.tree.TypeName;
import dev.isodiff.reference.sql.tree.With;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Enforces one foreign key for one row. As in PostgreSQL's {@code ri_triggers.c}, it does so by
 * running ordinary queries, from which its locks, waits and serialization failures follow.
 */
public final class ForeignKeyActions {
  private static final List<Query.Locking> KEY_SHARE =
      List.of(new Query.Locking(Query.Strength.KEY_SHARE, List.of(), Query.WaitPolicy.WAIT));

  private final ExecutorContext environment;
  private final CatalogObject.ForeignKey key;

  public ForeignKeyActions(ExecutorContext environment, CatalogObject.ForeignKey key) {
    this.environment = environment;
    this.key = key;
  }

  void requireParent(List<Constant> values) {
    long nulls = values.stream().filter(part -> part.value() == null).count();
    CatalogView catalog = environment.catalog();
    // Even a null key waits for the table, but only a query keeps its lock.
    Table parent =
        nulls > 0
            ? catalog.awaitTable(key.parent(), LockMode.ROW_SHARE)
            : catalog.lockTable(key.parent(), LockMode.ROW_SHARE);
    if (parent == null || nulls == values.size() || (nulls > 0 && !key.declaration().matchFull())) {
      return;
    }
    if (nulls > 0 || !lockMatch(parent, key.parentColumns(), values, false)) {
      throw missingParent()
          .withDetail(
              nulls > 0
                  ? "MATCH FULL does not allow mixing of null and nonnull key values."
                  : describe(catalog.table(key.child()), key.childColumns(), values)
                      + " is not present in table \""
                      + parent.name()
                      + "\".");
    }
  }

  private String describe(Table table, List<Integer> columns, List<Constant> values) {
    return ErrorDetails.key(
        table.definition(),
        columns,
        values.stream().<@Nullable Object>map(Constant::value).toList(),
        UnaryOperator.identity(),
        environment);
  }

  public SqlError missingParent() {
    return SqlState.FOREIGN_KEY_VIOLATION.error(
        "insert or update on table \"%s\" violates foreign key constraint \"%s\""
            .formatted(environment.catalog().table(key.child()).name(), key.name()));
  }

  /**
   * Runs the key's action for a parent row that was deleted, or whose key changed from {@code
   * before} to {@code after}.
   */
  void parentGone(Constraint.Action action, List<Constant> before, List<Constant> after) {
    boolean onlyChecks =
        action == Constraint.Action.NO_ACTION || action == Constraint.Action.RESTRICT;
    LockMode mode = onlyChecks ? LockMode.ROW_SHARE : LockMode.ROW_EXCLUSIVE;
    LockTag tag = new LockTag.Relation(key.child());
    boolean heldBefore = environment.transaction().locker().holds(tag, mode);
    Table child = environment.catalog().lockTable(key.child(), mode);
    if (child == null) {
      return;
    }
    switch (action) {
      case NO_ACTION -> {
        if (!isKeyStillThere(before)) {
          requireNoOrphan(child, before, false);
        } else if (!heldBefore) {
          environment.transaction().unlock(tag, mode);
        }
      }
      case RESTRICT -> requireNoOrphan(child, before, true);
      case SET_NULL -> updateChildren(child, before, after, i -> new Expression.NullLiteral());
      case SET_DEFAULT -> {
        updateChildren(child, before, after, i -> new Expression.Default());
        if (!isKeyStillThere(before)) {
          requireNoOrphan(child, before, false);
        }
      }
      case CASCADE -> {
        if (after.isEmpty()) {
          Expression where = matching(child, key.childColumns());
          environment.runForConstraint(
              new DataStatement.Delete(With.NONE, child.name(), null, List.of(), where, List.of()),
              before,
              true);
        } else {
          updateChildren(
              child, before, after, i -> new Expression.Parameter(before.size() + i + 1));
        }
      }
    }
  }

  /** Another parent row may have taken the key over. */
  private boolean isKeyStillThere(List<Constant> values) {
    return lockMatch(environment.catalog().table(key.parent()), key.parentColumns(), values, true);
  }

  private void requireNoOrphan(Table child, List<Constant> values, boolean restricts) {
    Table parent = environment.catalog().table(key.parent());

    if (lockMatch(child, key.childColumns(), values, true)) {
      throw (restricts ? SqlState.RESTRICT_VIOLATION : SqlState.FOREIGN_KEY_VIOLATION)
          .error(
              "update or delete on table \"%s\" violates %sforeign key constraint \"%s\" on table \"%s\""
                  .formatted(
                      parent.name(),
                      restricts ? "RESTRICT setting of " : "",
                      key.name(),
                      child.name()))
          .withDetail(
              "%s is %sreferenced from table \"%s\"."
                  .formatted(
                      describe(parent, key.parentColumns(), values),
                      restricts ? "" : "still ",
                      child.name()));
    }
  }

  private void updateChildren(
      Table child, List<Constant> before, List<Constant> after, IntFunction<Expression> newValue) {
    List<DataStatement.Assignment> assignments = new ArrayList<>();
    for (int i = 0; i < key.childColumns().size(); i++) {
      String column = child.definition().column(key.childColumns().get(i)).name();
      assignments.add(new DataStatement.SetColumn(column, null, newValue.apply(i)));
    }
    Expression where = matching(child, key.childColumns());
    environment.runForConstraint(
        new DataStatement.Update(
            With.NONE, child.name(), null, assignments, List.of(), where, List.of()),
        Stream.concat(before.stream(), after.stream()).toList(),
        true);
  }

  private boolean lockMatch(
      Table table, List<Integer> columns, List<Constant> values, boolean seeNewest) {
    Query.Select select =
        new Query.Select(
            false,
            List.of(),
            List.of(),
            List.of(new FromItem.Table(table.name(), null)),
            matching(table, columns),
            List.of(),
            null);
    Query query = new Query(With.NONE, select, List.of(), null, null, KEY_SHARE);
    return environment.runForConstraint(query, values, seeNewest)
            instanceof StatementResult.Rows found
        && !found.rows().isEmpty();
  }

  private Expression matching(Table table, List<Integer> columns) {
    List<Expression> equalities = new ArrayList<>();
    for (int position : columns) {
      Expression column = new Expression.Column(null, table.definition().column(position).name());
      int part = equalities.size();
      equalities.add(equality(part, column, new Expression.Parameter(part + 1)));
    }
    return equalities.size() == 1 ? equalities.get(0) : new Expression.And(equalities);
  }

  /**
   * Compares one part of the key. Whether trailing blanks count is for the parent's type to say.
   */
  public Expression equality(int part, Expression left, Expression right) {
    Type parent = typeOf(key.parent(), key.parentColumns().get(part));
    Type child = typeOf(key.child(), key.childColumns().get(part));
    if (parent.is(TypeKind.CHAR) == child.is(TypeKind.CHAR)) {
      return new Expression.Binary("=", left, right);
    }
    TypeName common =
        new TypeName(parent.is(TypeKind.VARCHAR) ? "text" : parent.catalogName(), List.of(), false);
    return new Expression.Binary(
        "=", new Expression.Cast(left, common), new Expression.Cast(right, common));
  }

  private Type typeOf(int table, int column) {
    return environment.catalog().table(table).definition().column(column).type();
  }
}
