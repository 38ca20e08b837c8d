package dev.isodiff.reference.bind;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Field;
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

/** The names in sight at one place in a statement: this level's first, then the enclosing ones. */
record Scope(
    Level level, List<Entry> entries, List<CommonQuery> commonQueries, @Nullable Scope parent) {

  /** A WITH query, and what is known of it so far. */
  static final class CommonQuery {
    final With.CommonTable syntax;
    final Scope definedIn;
    int id;
    List<String> names = List.of();
    List<Type> types = List.of();
    Set<Field> outerFields = Set.of();
    int readers;
    boolean mayBeInlined;

    CommonQuery(With.CommonTable syntax, Scope definedIn) {
      this.syntax = syntax;
      this.definedIn = definedIn;
    }
  }

  static Scope under(@Nullable Scope parent, Binding binding) {
    return new Scope(new Level(binding), List.of(), List.of(), parent);
  }

  Scope with(List<Entry> more) {
    List<Entry> all = Stream.concat(entries.stream(), more.stream()).toList();
    Set<String> aliases = new HashSet<>();
    for (Entry entry : all) {
      if (entry.alias() != null && !aliases.add(entry.alias())) {
        throw SqlState.DUPLICATE_ALIAS.error(
            "table name \"" + entry.alias() + "\" specified more than once");
      }
    }
    return new Scope(level, all, commonQueries, parent);
  }

  /** What a subquery in FROM sees without LATERAL. */
  Scope withoutEntries() {
    return new Scope(level, List.of(), commonQueries, parent);
  }

  Scope with(CommonQuery query) {
    return new Scope(
        level, entries, Stream.concat(Stream.of(query), commonQueries.stream()).toList(), parent);
  }

  @Nullable CommonQuery commonQuery(String name) {
    for (CommonQuery query : commonQueries) {
      if (query.syntax.name().equals(name)) {
        return query;
      }
    }
    CommonQuery outer = parent == null ? null : parent.commonQuery(name);
    if (outer != null) {
      level.outerFields.addAll(outer.outerFields);
    }
    return outer;
  }

  @Nullable Entry entryNamed(String alias) {
    WorkMeter.charge(entries.size());
    return entries.stream().filter(entry -> alias.equals(entry.alias())).findFirst().orElse(null);
  }

  /** Null if there is no such column, or for a qualified one, no such table. */
  @Nullable Expr find(Expression.Column reference) {
    Expr found = findHere(reference);
    if (found == null && parent != null) {
      found = parent.find(reference);
      if (found != null) {
        found.forEachField(level.outerFields::add);
      }
    }
    return found;
  }

  @Nullable Expr findHere(Expression.Column reference) {
    if (reference.table() != null) {
      Entry entry = entryNamed(reference.table());
      Expr found = entry == null ? null : entry.find(reference.name());
      if (entry != null && found == null) {
        throw SqlState.UNDEFINED_COLUMN.error(
            "column " + reference.table() + "." + reference.name() + " does not exist");
      }
      return found;
    }
    Expr found = null;
    for (Entry entry : entries) {
      Expr candidate = entry.qualifiedOnly() ? null : entry.find(reference.name());
      if (candidate != null && found != null) {
        throw Entry.ambiguous(reference.name());
      }
      found = candidate == null ? found : candidate;
    }
    return found;
  }

  /** The columns of {@code *} or {@code t.*}. */
  List<Entry.Named> expand(@Nullable String alias) {
    if (alias != null && entryNamed(alias) == null) {
      throw unresolved(new Expression.Column(alias, "*"));
    }
    if (entries.isEmpty()) {
      throw SqlState.SYNTAX_ERROR.error("SELECT * with no tables specified is not valid");
    }
    List<Entry.Named> columns = new ArrayList<>();
    for (Entry entry : entries) {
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
      for (Entry entry : scope.entries) {
        if (entry.table() != null && entry.table().shape().definition().name().equals(table)) {
          return SqlState.UNDEFINED_TABLE.error(
              "invalid reference to FROM-clause entry for table \"" + table + "\"");
        }
      }
    }
    if (table == null) {
      return SqlState.UNDEFINED_COLUMN.error("column \"" + reference.name() + "\" does not exist");
    }
    return table.equals("old") || table.equals("new")
        ? new Unsupported("OLD and NEW in RETURNING")
        : SqlState.UNDEFINED_TABLE.error("missing FROM-clause entry for table \"" + table + "\"");
  }
}
