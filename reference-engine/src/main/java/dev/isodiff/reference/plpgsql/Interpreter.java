package dev.isodiff.reference.plpgsql;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.sql.tree.PlStatement;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.RowValue;
import dev.isodiff.reference.types.Type;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the statements of one call of a routine. Each gives null, or the EXIT, CONTINUE or RETURN
 * that is under way.
 */
final class Interpreter {
  /** Where RETURN NEXT and RETURN QUERY put their rows. */
  interface RowSink {
    /** Without a value, the row is that of the OUT parameters. */
    void next(@Nullable Constant value);

    void query(StatementResult.Rows rows);
  }

  private final Spi spi;
  private final Namespace names;
  private final Commands commands;
  private final Errors errors;
  private final @Nullable RowSink sink;
  private @Nullable SqlError handled;
  private @Nullable Constant returned;

  Interpreter(Spi spi, Namespace names, Commands commands, @Nullable RowSink sink) {
    this.spi = spi;
    this.names = names;
    this.commands = commands;
    this.errors = new Errors(commands, names, spi.backend());
    this.sink = sink;
  }

  /** The value of its RETURN, or null if none gave one. */
  @Nullable Constant run(PlStatement.Program program) {
    block(program.block());
    return returned;
  }

  private @Nullable PlStatement block(PlStatement.Block block) {
    names.enter(block.label());
    try {
      for (PlStatement.Declaration declaration : block.declarations()) {
        Variable variable =
            new Variable(
                declaration.name(), names.typeOf(declaration.type()), null, declaration.notNull());
        variable.set(
            declaration.initial() == null
                ? Constant.nullOf(Type.UNKNOWN)
                : commands.evaluate(declaration.initial()),
            spi.backend());
        names.add(declaration.name(), variable);
      }
      PlStatement jump = block.handlers().isEmpty() ? statements(block.body()) : guarded(block);
      return jump instanceof PlStatement.Exit exit
              && exit.label() != null
              && exit.label().equals(block.label())
          ? null
          : jump;
    } finally {
      names.leave();
    }
  }

  private @Nullable PlStatement guarded(PlStatement.Block block) {
    spi.beginSubtransaction();
    PlStatement jump;
    try {
      jump = statements(block.body());
    } catch (SqlError error) {
      spi.endSubtransaction(false);
      return handle(
          block.handlers().stream()
              .filter(each -> Errors.handles(each, error))
              .findFirst()
              .orElseThrow(() -> error),
          error);
    }
    spi.endSubtransaction(true);
    return jump;
  }

  private @Nullable PlStatement handle(PlStatement.Handler handler, SqlError error) {
    Backend backend = spi.backend();
    if (backend.observer() != null) {
      backend.observer().caught(backend.transaction(), error);
    }
    names.declare("sqlstate", Type.TEXT, error.code());
    names.declare("sqlerrm", Type.TEXT, error.getMessage());
    SqlError outer = handled;
    handled = error;
    try {
      return statements(handler.body());
    } finally {
      handled = outer;
    }
  }

  private @Nullable PlStatement statements(List<PlStatement> statements) {
    WorkMeter.charge(WorkMeter.NODE);
    for (PlStatement statement : statements) {
      PlStatement jump = statement(statement);
      if (jump != null) {
        return jump;
      }
    }
    return null;
  }

  private @Nullable PlStatement statement(PlStatement statement) {
    if (statement instanceof PlStatement.Block block) {
      return block(block);
    } else if (statement instanceof PlStatement.Choice choice) {
      return statements(chosen(choice));
    } else if (statement instanceof PlStatement.Loop loop) {
      return loop(loop);
    } else if (statement instanceof PlStatement.Exit exit) {
      return exit.condition() == null || commands.holds(exit.condition()) ? exit : null;
    } else if (statement instanceof PlStatement.Return end) {
      returned = end.value() == null ? null : commands.evaluate(end.value());
      return end;
    }
    act(statement);
    return null;
  }

  private void act(PlStatement statement) {
    if (statement instanceof PlStatement.Assign assign) {
      names.assign(assign.target(), commands.evaluate(assign.value()));
    } else if (statement instanceof PlStatement.Run run) {
      commands.run(run);
    } else if (statement instanceof PlStatement.Perform perform) {
      commands.query(perform.query());
    } else if (statement instanceof PlStatement.ReturnNext next) {
      requireNonNull(sink).next(next.value() == null ? null : commands.evaluate(next.value()));
    } else if (statement instanceof PlStatement.ReturnQuery query) {
      requireNonNull(sink).query(commands.query(query.query()));
    } else if (statement instanceof PlStatement.Raise raise) {
      errors.raise(raise);
    } else if (statement instanceof PlStatement.Reraise) {
      throw handled != null
          ? handled
          : SqlState.NO_ACTIVE_HANDLER.error(
              "RAISE without parameters cannot be used outside an exception handler");
    } else if (statement instanceof PlStatement.Assert assertion) {
      errors.check(assertion);
    } else if (statement instanceof PlStatement.GetDiagnostics get) {
      errors.diagnose(get, handled);
    } else {
      commands.endTransaction((PlStatement.EndTransaction) statement);
    }
  }

  private List<PlStatement> chosen(PlStatement.Choice choice) {
    if (choice.operand() != null) {
      Constant operand = commands.evaluate(choice.operand());
      names.declare(PlStatement.Choice.OPERAND, operand.type(), operand.value());
    }
    for (PlStatement.Branch branch : choice.branches()) {
      if (commands.holds(branch.condition())) {
        return branch.body();
      }
    }
    if (choice.otherwise() == null) {
      throw SqlState.CASE_NOT_FOUND.error("case not found");
    }
    return choice.otherwise();
  }

  private @Nullable PlStatement loop(PlStatement.Loop loop) {
    names.enter(loop.label());
    try {
      if (loop.iteration() instanceof PlStatement.While test) {
        return repeat(loop, () -> test.condition() == null || commands.holds(test.condition()));
      } else if (loop.iteration() instanceof PlStatement.OverRange range) {
        return repeat(loop, counter(range));
      } else if (loop.iteration() instanceof PlStatement.OverArray each) {
        return repeat(loop, elements(each));
      }
      return overRows(loop, (PlStatement.OverRows) loop.iteration());
    } finally {
      names.leave();
    }
  }

  /** Takes what sets the loop's variable for the next round, and tells whether there is one. */
  private @Nullable PlStatement repeat(PlStatement.Loop loop, BooleanSupplier advance) {
    boolean any = false;
    PlStatement leaving = null;
    while (advance.getAsBoolean()) {
      any = true;
      PlStatement jump = statements(loop.body());
      if (jump instanceof PlStatement.Exit exit
          && (exit.label() == null || exit.label().equals(loop.label()))) {
        if (exit.leaves()) {
          break;
        }
      } else if (jump != null) {
        leaving = jump;
        break;
      }
    }
    if (!(loop.iteration() instanceof PlStatement.While)) {
      commands.setFound(any);
    }
    return leaving;
  }

  private BooleanSupplier counter(PlStatement.OverRange range) {
    long from = bound(range.from(), "lower bound");
    long to = bound(range.to(), "upper bound");
    long step = range.step() == null ? 1 : bound(range.step(), "BY value");
    if (step <= 0) {
      throw SqlState.INVALID_PARAMETER_VALUE.error(
          "BY value of FOR loop must be greater than zero");
    }
    long[] next = {from};
    return () -> {
      long value = next[0];
      next[0] += range.reverse() ? -step : step;
      names.declare(range.variable(), Type.INTEGER, value);
      return range.reverse() ? value >= to : value <= to;
    };
  }

  private long bound(PlStatement.Fragment expression, String what) {
    if (commands.evaluate(expression, Type.INTEGER) instanceof Long value) {
      return value;
    }
    throw SqlState.NULL_VALUE_NOT_ALLOWED.error(what + " of FOR loop cannot be null");
  }

  private BooleanSupplier elements(PlStatement.OverArray each) {
    Constant array = commands.evaluate(each.array());
    if (array.value() == null) {
      throw SqlState.NULL_VALUE_NOT_ALLOWED.error("FOREACH expression must not be null");
    }
    if (!(array.value() instanceof List<?> all)) {
      throw SqlState.DATATYPE_MISMATCH.error(
          "FOREACH expression must yield an array, not type " + array.type().displayName());
    }
    Iterator<?> elements = all.iterator();
    return () -> {
      boolean more = elements.hasNext();
      if (more) {
        names.assign(each.target(), new Constant(array.type().element(), elements.next()));
      }
      return more;
    };
  }

  private @Nullable PlStatement overRows(PlStatement.Loop loop, PlStatement.OverRows each) {
    Commands.LoopRows rows = commands.open(each.query());
    try {
      names.assign(each.targets(), rows.nulls());
      return repeat(
          loop,
          () -> {
            RowValue row = rows.next();
            if (row != null) {
              names.assign(each.targets(), row);
            }
            return row != null;
          });
    } finally {
      rows.close();
    }
  }
}
