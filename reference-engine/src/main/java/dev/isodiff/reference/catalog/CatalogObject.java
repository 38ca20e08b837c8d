package dev.isodiff.reference.catalog;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.index.BTree;
import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.PlStatement;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.types.EnumLabel;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.UserType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Something that DDL creates. A change makes a new object with the same oid. */
public sealed interface CatalogObject {
  int oid();

  String name();

  /** The same, with whatever changes in place duplicated. */
  default CatalogObject copy() {
    return this;
  }

  /** The objects that share one namespace. */
  sealed interface Relation extends CatalogObject {}

  /** A table, with its rows. */
  record StoredTable(TableDefinition definition, Heap heap, Statistics.Holder statistics)
      implements Relation {
    public static StoredTable empty(int oid, TableDefinition definition) {
      return new StoredTable(
          definition,
          new Heap(oid, definition.fillFactor()),
          new Statistics.Holder(Statistics.UNKNOWN));
    }

    @Override
    public int oid() {
      return heap.oid();
    }

    @Override
    public String name() {
      return definition.name();
    }

    public StoredTable with(TableDefinition other) {
      return new StoredTable(other, heap, statistics);
    }

    @Override
    public StoredTable copy() {
      return new StoredTable(definition, heap.copy(), new Statistics.Holder(statistics.get()));
    }
  }

  /**
   * An index, with its entries.
   *
   * @param checkXmin its creator, if the build met a broken HOT chain, so that older snapshots must
   *     not use it (PostgreSQL's {@code indcheckxmin}); otherwise null
   */
  record StoredIndex(
      int table,
      IndexDefinition definition,
      BTree tree,
      Statistics.Holder statistics,
      @Nullable Xid checkXmin)
      implements Relation {
    @Override
    public int oid() {
      return tree.oid();
    }

    @Override
    public String name() {
      return definition.name();
    }

    public StoredIndex with(IndexDefinition other) {
      return new StoredIndex(table, other, tree, statistics, checkXmin);
    }

    @Override
    public StoredIndex copy() {
      Statistics.Holder figures = new Statistics.Holder(statistics.get());
      return new StoredIndex(table, definition, tree.copy(), figures, checkXmin);
    }
  }

  /**
   * A sequence.
   *
   * @param ownerTable the table with whose column it is dropped, or 0
   */
  record Sequence(int oid, String name, SequenceState state, int ownerTable, int ownerColumn)
      implements Relation {
    @Override
    public Sequence copy() {
      return new Sequence(oid, name, state.copy(), ownerTable, ownerColumn);
    }
  }

  /**
   * A view.
   *
   * @param uses the oids of the relations and functions that its query names
   */
  record View(int oid, String name, List<String> columns, Query query, Set<Integer> uses)
      implements Relation {}

  /**
   * A foreign key.
   *
   * @param index the parent's unique index that it relies on
   * @param declaration its actions, deferral and validity; the names in it may be out of date
   */
  record ForeignKey(
      int oid,
      String name,
      int child,
      List<Integer> childColumns,
      int parent,
      List<Integer> parentColumns,
      int index,
      Constraint.ForeignKey declaration)
      implements CatalogObject {
    public ForeignKey withName(String other) {
      return new ForeignKey(
          oid, other, child, childColumns, parent, parentColumns, index, declaration);
    }
  }

  /** A type that CREATE TYPE or CREATE DOMAIN has made. */
  sealed interface StoredType extends CatalogObject {
    Type type();
  }

  /**
   * An enum.
   *
   * @param labels in their order
   * @param added by label, the transaction that has added it to an enum made before. Until that
   *     commits, the label may not be used.
   */
  record EnumType(int oid, String name, List<EnumLabel> labels, Xid creator, Map<String, Xid> added)
      implements StoredType {
    @Override
    public Type type() {
      return Type.of(TypeKind.ENUM, new UserType.Enumeration(oid, name));
    }

    /** Models {@code enum_in}. */
    public EnumLabel read(String text) {
      EnumLabel label =
          labels.stream()
              .filter(each -> each.text().equals(text))
              .findAny()
              .orElseThrow(
                  () ->
                      SqlState.INVALID_TEXT_REPRESENTATION.error(
                          "invalid input value for enum %s: \"%s\"".formatted(name, text)));
      Xid adder = added.get(text);
      if (adder != null && !adder.isCommitted()) {
        throw SqlState.UNSAFE_NEW_ENUM_VALUE_USAGE
            .error("unsafe use of new value \"%s\" of enum type %s".formatted(text, name))
            .withHint("New enum values must be committed before they can be used.");
      }
      return label;
    }
  }

  /**
   * A domain.
   *
   * @param checks over the value in slot 0, in the order of their names
   */
  record Domain(
      int oid,
      String name,
      Type underlying,
      @Nullable Expression defaultValue,
      boolean notNull,
      List<TableDefinition.Check> checks)
      implements StoredType {
    @Override
    public Type type() {
      return Type.domain(new UserType.Domain(oid, name, underlying));
    }
  }

  /** Makes a table partitioned, by the column at that position. Its own heap stays empty. */
  record PartitionKey(int oid, String name, int table, int column, boolean byList)
      implements CatalogObject {}

  /**
   * Makes a table a partition, whose columns are laid out as its parent's.
   *
   * @param values those of a list; or the two ends of a range, where null is infinite; or none, for
   *     the default partition
   */
  record Partition(int oid, String name, int table, int parent, List<@Nullable Object> values)
      implements CatalogObject {
    public boolean isDefault() {
      return values.isEmpty();
    }
  }

  /** An extension that is installed. */
  record Extension(int oid, String name) implements CatalogObject {}

  /**
   * A function or a procedure.
   *
   * @param parameters the types of the arguments of a call
   * @param resultNames its columns; one, named as the function, unless it returns a table's rows or
   *     has OUT parameters
   * @param body in LANGUAGE SQL, its statements
   * @param program in PL/pgSQL, its body
   */
  record SqlFunction(
      int oid,
      DdlStatement.CreateFunction declaration,
      List<Type> parameters,
      List<String> resultNames,
      List<Type> results,
      List<DataStatement> body,
      PlStatement.@Nullable Program program)
      implements CatalogObject {
    @Override
    public String name() {
      return declaration.name();
    }

    /** Whether it is declared to return the rows of a table. */
    public boolean returnsRowType() {
      return !declaration.procedure()
          && declaration.outputs().isEmpty()
          && !resultNames.equals(List.of(name()));
    }

    public boolean isTrigger() {
      return results.equals(List.of(Type.TRIGGER));
    }

    /** The same, with the types that its polymorphic ones have in one call. */
    public SqlFunction withTypes(List<Type> arguments, List<Type> given) {
      return new SqlFunction(oid, declaration, arguments, resultNames, given, body, program);
    }
  }

  /**
   * A trigger.
   *
   * @param columns the positions of those in UPDATE OF
   * @param when over the old row in slot 0 and the new row in slot 1
   */
  record Trigger(
      int oid,
      int table,
      int function,
      DdlStatement.CreateTrigger declaration,
      List<Integer> columns,
      @Nullable Expr when,
      boolean enabled)
      implements CatalogObject {
    @Override
    public String name() {
      return declaration.name();
    }

    public Constraint.Deferral deferral() {
      return Objects.requireNonNullElse(declaration.deferral(), Constraint.Deferral.NOT_DEFERRABLE);
    }

    public Trigger withEnabled(boolean other) {
      return new Trigger(oid, table, function, declaration, columns, when, other);
    }
  }
}
