package dev.isodiff.reference.bind;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.mvcc.RowLockMode;
import dev.isodiff.reference.query.BoundQuery;
import dev.isodiff.reference.query.JoinTree;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.sql.tree.With;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.Volatility;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Binds a WITH clause. */
final class WithBinder {
  /** The scope in which the queries can be named, and those that have to be computed. */
  record Bound(Scope scope, List<BoundQuery.Cte> ctes) {}

  private final BindState binding;

  WithBinder(BindState binding) {
    this.binding = binding;
  }

  Bound bind(With with, Scope start) {
    Scope scope = start;
    List<BoundQuery.Cte> shared = new ArrayList<>();
    for (With.CommonTable table : with.tables()) {
      WorkMeter.charge(with.tables().size());
      if (with.tables().stream().filter(other -> other.name().equals(table.name())).count() > 1) {
        throw SqlState.DUPLICATE_ALIAS.error(
            "WITH query name \"" + table.name() + "\" specified more than once");
      }
      Scope.Cte query = new Scope.Cte(table, scope);
      RowLockMode lockBefore = binding.firstRowLock;
      binding.firstRowLock = null;
      BoundQuery boundQuery = bindBody(query, with.recursive());
      describe(query, boundQuery);
      query.id = binding.newState();
      query.mayBeInlined =
          boundQuery instanceof QueryBlock block
              && !with.recursive()
              && block.volatility() != Volatility.VOLATILE
              && binding.firstRowLock == null
              && table.materialization() != With.Materialization.MATERIALIZED;
      binding.firstRowLock = lockBefore != null ? lockBefore : binding.firstRowLock;
      binding.ctes.add(query);
      if (!binding.inlined.contains(table)) {
        shared.add(new BoundQuery.Cte(query.id, boundQuery));
      }
      scope = scope.with(query);
    }
    return new Bound(scope, shared);
  }

  private BoundQuery bindBody(Scope.Cte query, boolean recursive) {
    DataStatement body = query.syntax.body();
    if (!(body instanceof Query select)) {
      if (query.definedIn.parent() != null) {
        throw SqlState.FEATURE_NOT_SUPPORTED.error(
            "WITH clause containing a data-modifying statement must be at the top level");
      }
      return new ModificationBinder(binding).bind(body, query.definedIn);
    }
    if (recursive
        && select.body() instanceof Query.SetOperation union
        && union.operator() == Query.SetOperator.UNION) {
      return bindRecursive(query, select, union);
    }
    return new QueryBinder(binding).bindTyped(select, query.definedIn, List.of());
  }

  private QueryBlock bindRecursive(Scope.Cte query, Query select, Query.SetOperation union) {
    QueryBinder queries = new QueryBinder(binding);
    Bound inner = bind(select.with(), Scope.under(query.definedIn, binding));
    QueryBlock seed = queries.bindTyped(union.left(), inner.scope, List.of());
    Scope.Cte lastRound = new Scope.Cte(query.syntax, inner.scope);
    describe(lastRound, seed);
    lastRound.id = binding.newState();
    QueryBlock step = queries.bind(union.right(), inner.scope.with(lastRound), List.of());
    int recursion = lastRound.readers == 0 ? -1 : lastRound.id;
    QueryBlock block = queries.over(select, inner, queries.combine(union, seed, step, recursion));
    boolean joinsDirectly =
        step.from().members().stream()
            .anyMatch(
                member ->
                    member.joinType() == JoinTree.JoinType.INNER
                        && member.source() instanceof RowSource.CteRef rows
                        && rows.id() == recursion);
    boolean plain =
        lastRound.readers == 1
            && joinsDirectly
            && step.grouping() == null
            && block.isSimple()
            && block.output().types().equals(seed.output().types());
    if (recursion >= 0 && !plain) {
      throw new Unsupported("this form of recursive query");
    }
    return block;
  }

  private static void describe(Scope.Cte query, BoundQuery boundQuery) {
    List<String> names = new ArrayList<>(boundQuery.output().names());
    List<String> given = query.syntax.columns();
    if (given.size() > names.size()) {
      throw SqlState.INVALID_COLUMN_REFERENCE.error(
          "WITH query \"%s\" has %s columns available but %s columns specified"
              .formatted(query.syntax.name(), names.size(), given.size()));
    }
    for (int i = 0; i < given.size(); i++) {
      names.set(i, given.get(i));
    }
    query.names = names;
    query.types = boundQuery.output().types();
    query.outerColumns = boundQuery instanceof QueryBlock block ? block.outerColumns() : Set.of();
  }
}
