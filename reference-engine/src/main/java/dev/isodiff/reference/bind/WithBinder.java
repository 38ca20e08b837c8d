package dev.isodiff.reference.bind;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.mvcc.RowLockMode;
import dev.isodiff.reference.query.Block;
import dev.isodiff.reference.query.Producer;
import dev.isodiff.reference.query.Region;
import dev.isodiff.reference.query.Source;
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
  record Bound(Scope scope, List<Producer.Shared> shared) {}

  private final Binding binding;

  WithBinder(Binding binding) {
    this.binding = binding;
  }

  Bound bind(With with, Scope start) {
    Scope scope = start;
    List<Producer.Shared> shared = new ArrayList<>();
    for (With.CommonTable table : with.tables()) {
      WorkMeter.charge(with.tables().size());
      if (with.tables().stream().filter(other -> other.name().equals(table.name())).count() > 1) {
        throw SqlState.DUPLICATE_ALIAS.error(
            "WITH query name \"" + table.name() + "\" specified more than once");
      }
      Scope.CommonQuery query = new Scope.CommonQuery(table, scope);
      RowLockMode lockBefore = binding.firstRowLock;
      binding.firstRowLock = null;
      Producer producer = bindBody(query, with.recursive());
      describe(query, producer);
      query.id = binding.newState();
      query.mayBeInlined =
          producer instanceof Block block
              && !with.recursive()
              && block.volatility() != Volatility.VOLATILE
              && binding.firstRowLock == null
              && table.materialization() != With.Materialization.MATERIALIZED;
      binding.firstRowLock = lockBefore != null ? lockBefore : binding.firstRowLock;
      binding.commonQueries.add(query);
      if (!binding.inlined.contains(table)) {
        shared.add(new Producer.Shared(query.id, producer));
      }
      scope = scope.with(query);
    }
    return new Bound(scope, shared);
  }

  private Producer bindBody(Scope.CommonQuery query, boolean recursive) {
    DataStatement body = query.syntax.body();
    if (!(body instanceof Query select)) {
      if (query.definedIn.parent() != null) {
        throw SqlState.FEATURE_NOT_SUPPORTED.error(
            "WITH clause containing a data-modifying statement must be at the top level");
      }
      return new ChangeBinder(binding).bind(body, query.definedIn);
    }
    if (recursive
        && select.body() instanceof Query.SetOperation union
        && union.operator() == Query.SetOperator.UNION) {
      return bindRecursive(query, select, union);
    }
    return new QueryBinder(binding).bindTyped(select, query.definedIn, List.of());
  }

  private Block bindRecursive(Scope.CommonQuery query, Query select, Query.SetOperation union) {
    QueryBinder queries = new QueryBinder(binding);
    Bound inner = bind(select.with(), Scope.under(query.definedIn, binding));
    Block seed = queries.bindTyped(union.left(), inner.scope, List.of());
    Scope.CommonQuery lastRound = new Scope.CommonQuery(query.syntax, inner.scope);
    describe(lastRound, seed);
    lastRound.id = binding.newState();
    Block step = queries.bind(union.right(), inner.scope.with(lastRound), List.of());
    int recursion = lastRound.readers == 0 ? -1 : lastRound.id;
    Block block = queries.over(select, inner, queries.combine(union, seed, step, recursion));
    boolean joinsDirectly =
        step.from().members().stream()
            .anyMatch(
                member ->
                    member.joining() == Region.Joining.INNER
                        && member.source() instanceof Source.SharedRows rows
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

  private static void describe(Scope.CommonQuery query, Producer producer) {
    List<String> names = new ArrayList<>(producer.output().names());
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
    query.types = producer.output().types();
    query.outerFields = producer instanceof Block block ? block.outerFields() : Set.of();
  }
}
