package dev.isodiff.reference.exec;

import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the rows of a plan node. Its {@link #next} has the part of PostgreSQL's {@code
 * ExecProcNode}.
 */
@FunctionalInterface
public interface RowIterator {
  RowIterator EMPTY = () -> false;

  /** Puts the next row into the frame. It is not called again once it has returned false. */
  boolean next();

  /** Yields once for each element, after the element has been put into the frame. */
  static <T> RowIterator over(Iterator<T> elements, Consumer<T> load) {
    return () -> {
      if (!elements.hasNext()) {
        return false;
      }
      load.accept(elements.next());
      return true;
    };
  }

  /** Yields whatever is in the frame, once. */
  static RowIterator once() {
    return new RowIterator() {
      private boolean given;

      @Override
      public boolean next() {
        boolean first = !given;
        given = true;
        return first;
      }
    };
  }

  default RowIterator filtered(List<Expr> conditions, Frame frame) {
    if (conditions.isEmpty()) {
      return this;
    }
    return () -> {
      while (next()) {
        if (Expr.allTrue(conditions, frame)) {
          return true;
        }
      }
      return false;
    };
  }

  /**
   * The rows of this iterator, followed by those of another that is made only when this one ends.
   */
  default RowIterator then(Supplier<RowIterator> rest) {
    RowIterator first = this;
    return new RowIterator() {
      private @Nullable RowIterator second;

      @Override
      public boolean next() {
        if (second == null) {
          if (first.next()) {
            return true;
          }
          second = rest.get();
        }
        return second.next();
      }
    };
  }

  /** For each row of this iterator, all the rows of an inner one that is made for it. */
  default RowIterator flatMap(Supplier<RowIterator> inner) {
    RowIterator outer = this;
    return new RowIterator() {
      private RowIterator current = EMPTY;

      @Override
      public boolean next() {
        while (!current.next()) {
          if (!outer.next()) {
            return false;
          }
          current = inner.get();
        }
        return true;
      }
    };
  }
}
