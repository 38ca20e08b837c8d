package dev.isodiff.reference.exec;

import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One pass over an operator's rows. */
@FunctionalInterface
public interface Cursor {
  Cursor EMPTY = () -> false;

  /** Puts the next row into the frame. It is not called again once it has returned false. */
  boolean next();

  /** Yields once for each element, after the element has been put into the frame. */
  static <T> Cursor over(Iterator<T> elements, Consumer<T> load) {
    return () -> {
      if (!elements.hasNext()) {
        return false;
      }
      load.accept(elements.next());
      return true;
    };
  }

  /** Yields whatever is in the frame, once. */
  static Cursor once() {
    return new Cursor() {
      private boolean given;

      @Override
      public boolean next() {
        boolean first = !given;
        given = true;
        return first;
      }
    };
  }

  default Cursor filtered(List<Expr> conditions, Frame frame) {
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

  /** Goes on with the other cursor, which is made when this one ends. */
  default Cursor then(Supplier<Cursor> rest) {
    Cursor first = this;
    return new Cursor() {
      private @Nullable Cursor second;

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

  /** For each row of this cursor, all the rows of a cursor made for it. */
  default Cursor flatMap(Supplier<Cursor> inner) {
    Cursor outer = this;
    return new Cursor() {
      private Cursor current = EMPTY;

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
