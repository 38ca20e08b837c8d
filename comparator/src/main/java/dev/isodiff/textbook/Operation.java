package dev.isodiff.textbook;

/** One step of a schedule. Its {@code toString} is the notation. */
public sealed interface Operation {
  /** Its place in the schedule, counted from 1. */
  int step();

  int transaction();

  /** What an access does to its item. */
  enum AccessKind {
    READ("R"),
    WRITE("W"),
    INSERT("I");

    private final String letter;

    AccessKind(String letter) {
      this.letter = letter;
    }
  }

  /** A read, a write or an insert. */
  record Access(int step, int transaction, AccessKind action, DataItem item) implements Operation {
    public Access {
      if (action == AccessKind.INSERT && !item.isRow()) {
        throw new IllegalArgumentException("only a row can be inserted");
      }
    }

    public boolean writes() {
      return action != AccessKind.READ;
    }

    public boolean conflictsWith(Access other) {
      return transaction != other.transaction
          && (writes() || other.writes())
          && item.overlaps(other.item);
    }

    @Override
    public String toString() {
      return action.letter + transaction + "(" + item + ")";
    }
  }

  /**
   * A commit.
   *
   * @param implied whether the schedule left it out, so that it comes after the schedule's end
   */
  record Commit(int step, int transaction, boolean implied) implements Operation {
    @Override
    public String toString() {
      return "C" + transaction;
    }
  }

  /** An abort. */
  record Abort(int step, int transaction) implements Operation {
    @Override
    public String toString() {
      return "A" + transaction;
    }
  }
}
