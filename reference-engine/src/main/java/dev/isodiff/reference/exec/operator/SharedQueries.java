package dev.isodiff.reference.exec.operator;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.exec.Cursor;
import dev.isodiff.reference.exec.Execution;
import dev.isodiff.reference.exec.Operator;
import dev.isodiff.reference.exec.RowBuffer;
import dev.isodiff.reference.exec.Slots;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * WITH queries around their statement. Each runs only as far as it is read, but one that changes
 * rows is run to its end after the statement, the last one first.
 */
public record SharedQueries(List<Member> members, Operator body) implements Operator {
  /** One WITH query. */
  public record Member(int id, Operator plan, int outputSlot, boolean changesRows) {}

  /** Kept under a WITH query's id: starts one more pass over its rows, into the reader's slot. */
  interface Reading {
    Cursor start(Execution reader, int slot);
  }

  /** A reference to a WITH query. */
  public record Reader(int slot, int id) implements Operator {
    @Override
    public Cursor open(Execution execution) {
      return ((Reading) requireNonNull(execution.state(id))).start(execution, slot);
    }
  }

  @Override
  public Cursor open(Execution execution) {
    Deque<RowBuffer> changes = new ArrayDeque<>();
    for (Member member : members) {
      RowBuffer buffer = new RowBuffer(member.plan, Slots.of(member.outputSlot), execution);
      Reading reading =
          (reader, slot) -> {
            Cursor rows = buffer.read(reader);
            return () -> {
              boolean found = rows.next();
              reader.rows[slot] = reader.rows[member.outputSlot];
              return found;
            };
          };
      execution.setState(member.id, reading);
      if (member.changesRows) {
        changes.push(buffer);
      }
    }
    return body.open(execution)
        .then(
            () -> {
              changes.forEach(RowBuffer::fill);
              return Cursor.EMPTY;
            });
  }
}
