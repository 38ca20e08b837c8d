package dev.isodiff.reference.query;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Partitioning;
import dev.isodiff.reference.catalog.TableShape;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.sql.tree.Query;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A source of rows in FROM (in PostgreSQL, a range table entry). */
public sealed interface RowSource permits JoinTree, RowSource.FullJoin, RowSource.Leaf {
  /** The slots that it fills. */
  BitSet slots();

  /** The slots of others that it reads: lateral references, and those of enclosing queries. */
  BitSet references();

  /** A source that fills one slot. */
  sealed interface Leaf extends RowSource {
    int slot();

    /** What it evaluates to get its rows. */
    default Collection<? extends Expr> inputs() {
      return List.of();
    }

    @Override
    default BitSet slots() {
      BitSet slots = new BitSet();
      slots.set(slot());
      return slots;
    }

    @Override
    default BitSet references() {
      BitSet references = new BitSet();
      inputs().forEach(input -> references.or(input.slots()));
      return references;
    }
  }

  /**
   * A table.
   *
   * @param table its number among the tables that the statement opens
   * @param usedColumns filled in as names are resolved; a negative entry needs the stored version
   */
  record TableSource(
      int slot,
      int table,
      TableShape shape,
      Set<Integer> usedColumns,
      @Nullable Partitions partitions)
      implements Leaf {}

  /**
   * The partitions of a table, which the planner opens once it knows which it needs.
   *
   * @param open locks one, and gives it as a source for its parent's slot; null if it was dropped
   *     during the wait
   */
  record Partitions(
      Partitioning partitioning, Function<CatalogObject.Partition, @Nullable TableSource> open) {}

  /** A subquery that could not be merged into its parent. */
  record Subquery(QueryBlock block) implements Leaf {
    @Override
    public int slot() {
      return block.output().slot();
    }

    @Override
    public Collection<ColumnRef> inputs() {
      return block.outerColumns();
    }
  }

  /**
   * A reference to a WITH query. Within a recursive one, it reads the rows of the last iteration.
   */
  record CteRef(int slot, int id) implements Leaf {}

  /** VALUES. */
  record Values(int slot, List<List<Expr>> rows) implements Leaf {
    @Override
    public Collection<Expr> inputs() {
      return rows.stream().flatMap(List::stream).toList();
    }
  }

  /** A function or a system view. */
  record FunctionRows(int slot, TableFunction function, List<Expr> arguments, boolean ordinality)
      implements Leaf {
    @Override
    public Collection<Expr> inputs() {
      return arguments;
    }
  }

  /**
   * UNION, INTERSECT or EXCEPT of two blocks whose outputs have the same types.
   *
   * @param recursion the id under which the right side reads the last round's rows, or -1
   */
  record SetOperation(
      int slot,
      Query.SetOperator operator,
      boolean all,
      QueryBlock left,
      QueryBlock right,
      int recursion)
      implements Leaf {
    @Override
    public Collection<ColumnRef> inputs() {
      return Stream.concat(left.outerColumns().stream(), right.outerColumns().stream()).toList();
    }
  }

  /** FULL JOIN. */
  record FullJoin(JoinTree left, JoinTree right, List<Expr> on) implements RowSource {
    private JoinTree asInner() {
      return left.plus(right, JoinTree.JoinType.INNER, on);
    }

    @Override
    public BitSet slots() {
      return asInner().slots();
    }

    @Override
    public BitSet references() {
      return asInner().references();
    }
  }
}
