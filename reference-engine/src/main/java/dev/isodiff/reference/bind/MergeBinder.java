package dev.isodiff.reference.bind;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.query.BoundQuery;
import dev.isodiff.reference.query.JoinTree;
import dev.isodiff.reference.query.Modification;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.DataStatement.MergeMatch;
import dev.isodiff.reference.sql.tree.DdlStatement.TriggerEvent;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Binds one MERGE, as {@code transformMergeStmt} and {@code transform_MERGE_to_join} do. */
record MergeBinder(BindState binding, ModificationBinder changes, DataStatement.Merge merge) {
  Modification bind(WithBinder.Bound with) {
    check();
    if (binding.backend.catalog().open(merge.table(), LockMode.ROW_EXCLUSIVE)
        instanceof CatalogObject.View) {
      throw new Unsupported("MERGE into a view");
    }
    ChangeTarget target =
        ChangeTarget.open(merge.table(), merge.alias(), true, "merge into", binding);
    boolean keepsTargets = acts(MergeMatch.NOT_MATCHED_BY_SOURCE);
    FromBinder.Relations source =
        new FromBinder(binding, List.of()).bind(merge.source(), with.scope(), keepsTargets);
    if (source.entries().stream()
        .anyMatch(entry -> Objects.equals(entry.alias(), target.item().alias()))) {
      throw SqlState.DUPLICATE_ALIAS.error(
          "name \"" + target.item().alias() + "\" specified more than once");
    }
    Scope sources = with.scope().with(source.entries());
    Scope both = sources.with(List.of(target.item()));
    List<Expr> on =
        new ExpressionBinder(binding, both, Clause.JOIN).conditions(merge.on(), "JOIN/ON");
    BoundQuery.TargetList output = changes.returning(merge.returning(), both);
    List<Modification.MergeAction> actions = new ArrayList<>();
    for (DataStatement.MergeWhen when : merge.clauses()) {
      actions.add(
          action(
              when,
              target,
              switch (when.match()) {
                case MATCHED -> both;
                case NOT_MATCHED_BY_SOURCE -> with.scope().with(List.of(target.item()));
                case NOT_MATCHED_BY_TARGET -> sources;
              }));
    }
    JoinTree targets = JoinTree.of(target.table());
    JoinTree from;
    if (acts(MergeMatch.NOT_MATCHED_BY_TARGET)) {
      from =
          keepsTargets
              ? JoinTree.of(new RowSource.FullJoin(targets, source.joinTree(), on))
              : source.joinTree().plus(targets, JoinTree.JoinType.LEFT, on);
    } else {
      from =
          targets.plus(
              source.joinTree(),
              keepsTargets ? JoinTree.JoinType.LEFT : JoinTree.JoinType.INNER,
              on);
    }
    return new Modification.Merge(
        with.ctes(), target.table(), from, source.joinTree().slots(), on, actions, output);
  }

  private void check() {
    if (merge.with().recursive()) {
      throw SqlState.SYNTAX_ERROR.error("WITH RECURSIVE is not supported for MERGE statement");
    }
    Set<MergeMatch> settled = EnumSet.noneOf(MergeMatch.class);
    for (DataStatement.MergeWhen when : merge.clauses()) {
      if (settled.contains(when.match())) {
        throw SqlState.SYNTAX_ERROR.error(
            "unreachable WHEN clause specified after unconditional WHEN clause");
      }
      if (when.condition() == null) {
        settled.add(when.match());
      }
    }
  }

  private boolean acts(MergeMatch match) {
    return merge.clauses().stream()
        .anyMatch(when -> when.match() == match && when.action() != null);
  }

  private Modification.MergeAction action(
      DataStatement.MergeWhen when, ChangeTarget target, Scope scope) {
    List<Expr> conditions =
        new ExpressionBinder(binding, scope, Clause.MERGE_WHEN)
            .conditions(when.condition(), "WHEN");
    if (when.action() instanceof DataStatement.Insert insert) {
      Modification.Insert bound =
          (Modification.Insert)
              new InsertBinder(binding, changes, insert, target)
                  .bind(new WithBinder.Bound(scope, List.of()));
      if (!bound.source().members().isEmpty()) {
        throw new Unsupported("a set-returning function in MERGE");
      }
      return new Modification.MergeAction(
          when.match(), conditions, TriggerEvent.INSERT, bound.row(), null);
    }
    if (when.action() instanceof DataStatement.Update update) {
      return new Modification.MergeAction(
          when.match(),
          conditions,
          TriggerEvent.UPDATE,
          List.of(),
          changes.assignments(update.assignments(), target, scope));
    }
    return new Modification.MergeAction(
        when.match(),
        conditions,
        when.action() == null ? null : TriggerEvent.DELETE,
        List.of(),
        null);
  }
}
