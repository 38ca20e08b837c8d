package dev.isodiff.reference.bind;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.With;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The names that are visible at one place in a statement: those of this query level first, and then
 * those of the enclosing ones.
 */
record Scope(
    QueryLevel level, List<NamespaceItem> entries, List<Cte> ctes, @Nullable Scope parent) {

  /** A WITH query, and what is known of it so far. */
  static final class Cte {
    final With.CommonTable syntax;
    final Scope definedIn;
    int id;
    List<String> names = List.of();
    List<Type> types = List.of();
    Set<ColumnRef> outerColumns = Set.of();
    int readers;
    boolean mayBeInlined;

    Cte(With.CommonTable syntax, Scope definedIn) {
      this.syntax = syntax;
      this.definedIn = definedIn;
    }
  }

  static Scope under(@Nullable Scope parent, BindState binding) {
    return new Scope(new QueryLevel(binding), List.of(), List.of(), parent);
  }

  Scope with(List<NamespaceItem> more) {
    List<NamespaceItem> all = Stream.concat(entries.stream(), more.stream()).toList();
    Set<String> aliases = new HashSet<>();
    for (NamespaceItem entry : all) {
      if (entry.alias() != null && !aliases.add(entry.alias())) {
        throw SqlState.DUPLICATE_ALIAS.error(
            "table name \"" + entry.alias() + "\" specified more than once");
      }
    }
    return new Scope(level, all, ctes, parent);
  }

  /** What a subquery in FROM sees without LATERAL. */
  Scope withoutEntries() {
    return new Scope(level, List.of(), ctes, parent);
  }

  Scope with(Cte query) {
    return new Scope(
        level, entries, Stream.concat(Stream.of(query), ctes.stream()).toList(), parent);
  }

  @Nullable Cte cte(String name) {
    for (Cte query : ctes) {
      if (query.syntax.name().equals(name)) {
        return query;
      }
    }
    Cte outer = parent == null ? null : parent.cte(name);
    if (outer != null) {
      level.outerColumns.addAll(outer.outerColumns);
    }
    return outer;
  }

  @Nullable NamespaceItem entryNamed(String alias) {
    WorkMeter.charge(entries.size());
    return entries.stream().filter(entry -> alias.equals(entry.alias())).findFirst().orElse(null);
  }

  /** As {@link #entryNamed}, in the enclosing levels too. */
  @Nullable NamespaceItem visibleEntry(String alias) {
    NamespaceItem entry = entryNamed(alias);
    return entry != null || parent == null ? entry : parent.visibleEntry(alias);
  }

  /** Null if there is no such column, or for a qualified one, no such table. */
  @Nullable Expr find(Expression.Column reference) {
    Expr found = findHere(reference);
    if (found == null && parent != null) {
      found = parent.find(reference);
      if (found != null) {
        found.forEachColumn(level.outerColumns::add);
      }
    }
    return found;
  }

  @Nullable Expr findHere(Expression.Column reference) {
    if (reference.table() != null) {
      NamespaceItem entry = entryNamed(reference.table());
      Expr found = entry == null ? null : entry.find(reference.name());
      if (entry != null && found == null) {
        throw SqlState.UNDEFINED_COLUMN.error(
            "column " + reference.table() + "." + reference.name() + " does not exist");
      }
      return found;
    }
    Expr found = null;
    for (NamespaceItem entry : entries) {
      Expr candidate = entry.qualifiedOnly() ? null : entry.find(reference.name());
      if (candidate != null && found != null) {
        throw NamespaceItem.ambiguous(reference.name());
      }
      found = candidate == null ? found : candidate;
    }
    return found;
  }

  /** The columns of {@code *} or {@code t.*}. */
  List<NamespaceItem.Column> expand(@Nullable String alias) {
    if (alias != null && entryNamed(alias) == null) {
      throw unresolved(new Expression.Column(alias, "*"));
    }
    if (entries.isEmpty()) {
      throw SqlState.SYNTAX_ERROR.error("SELECT * with no tables specified is not valid");
    }
    List<NamespaceItem.Column> columns = new ArrayList<>();
    for (NamespaceItem entry : entries) {
      if (alias == null ? !entry.qualifiedOnly() : alias.equals(entry.alias())) {
        entry.columns().forEach(column -> entry.use(column.value()));
        columns.addAll(entry.columns());
      }
    }
    return columns;
  }

  RuntimeException unresolved(Expression.Column reference) {
    String table = reference.table();
    for (Scope scope = this; scope != null; scope = scope.parent) {
      if (scope.entryNamed(table == null ? reference.name() : table) != null) {
        return new Unsupported("a reference to a whole row");
      }
      for (NamespaceItem entry : scope.entries) {
        if (entry.table() != null && entry.table().shape().definition().name().equals(table)) {
          return SqlState.UNDEFINED_TABLE.error(
              "invalid reference to FROM-clause entry for table \"" + table + "\"");
        }
      }
    }
    if (table == null) {
      return SqlState.UNDEFINED_COLUMN.error("column \"" + reference.name() + "\" does not exist");
    }
    return (table.equals("old") || table.equals("new"))
            && entries.stream().anyMatch(entry -> entry.table() != null)
        ? new Unsupported("OLD and NEW in RETURNING")
        : SqlState.UNDEFINED_TABLE.error("missing FROM-clause entry for table \"" + table + "\"");
  }
}
