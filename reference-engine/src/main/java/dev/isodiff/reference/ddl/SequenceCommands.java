package dev.isodiff.reference.ddl;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.StandaloneExpressionBinder;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.SequenceState;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.SequenceOption;
import dev.isodiff.reference.sql.tree.TypeName;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.SystemFunctions;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** CREATE SEQUENCE and ALTER SEQUENCE, and the sequences behind serial and identity columns. */
record SequenceCommands(Backend backend) {
  void create(DdlStatement.CreateSequence statement) {
    if (!statement.ifNotExists() || !DdlDispatcher.skipsExisting(backend, statement.name())) {
      SequenceState state = configure(null, statement.options());
      CatalogView catalog = backend.catalog();
      catalog.create(
          owned(
              new CatalogObject.Sequence(catalog.assignOid(), statement.name(), state, 0, 0),
              statement.options()));
    }
  }

  /** Gives the expression that draws from the new sequence. */
  Expr createFor(
      int table,
      String tableName,
      int position,
      String column,
      Type type,
      List<SequenceOption> options) {
    CatalogView catalog = backend.catalog();
    String name =
        find(options, SequenceOption.Name.class)
            .map(SequenceOption.Name::name)
            .orElseGet(() -> DefaultNames.forRelation(catalog, tableName, List.of(column), "seq"));
    List<SequenceOption> all = new ArrayList<>(options);
    all.add(new SequenceOption.As(TypeName.of(type.catalogName())));
    catalog.create(
        new CatalogObject.Sequence(
            catalog.assignOid(), name, configure(null, all), table, position));
    return requireNonNull(
        new StandaloneExpressionBinder(backend, null)
            .assignable(SystemFunctions.nextValueOf(name), type));
  }

  void alter(DdlStatement.AlterSequence statement) {
    CatalogObject.Relation found =
        backend.catalog().lock(statement.name(), LockMode.SHARE_ROW_EXCLUSIVE, true);
    if (found instanceof CatalogObject.Sequence sequence) {
      reconfigure(sequence, statement.options());
    } else if (found != null) {
      throw SqlState.WRONG_OBJECT_TYPE.error("\"" + statement.name() + "\" is not a sequence");
    } else {
      DdlDispatcher.skipMissing(backend, statement.name(), statement.ifExists());
    }
  }

  /** The new counter replaces the old, so unlike {@code setval} this is undone by a rollback. */
  void reconfigure(CatalogObject.Sequence old, List<SequenceOption> options) {
    // As for nextval, this lock belongs to the whole transaction.
    backend
        .transaction()
        .locker()
        .acquire(new LockTag.Relation(old.oid()), LockMode.ROW_EXCLUSIVE, 1);
    SequenceState state = configure(old.state(), options);
    backend
        .catalog()
        .replace(
            owned(
                new CatalogObject.Sequence(
                    old.oid(), old.name(), state, old.ownerTable(), old.ownerColumn()),
                options));
  }

  private CatalogObject.Sequence owned(
      CatalogObject.Sequence sequence, List<SequenceOption> options) {
    int table = sequence.ownerTable();
    int column = sequence.ownerColumn();
    for (SequenceOption option : options) {
      if (option instanceof SequenceOption.OwnedBy owner) {
        Table found = backend.catalog().openTable(owner.table(), LockMode.ACCESS_SHARE);
        table = found.oid();
        column = found.definition().require(owner.column());
      } else if (option instanceof SequenceOption.OwnedByNone) {
        table = 0;
      }
    }
    return new CatalogObject.Sequence(
        sequence.oid(), sequence.name(), sequence.state(), table, column);
  }

  private SequenceState configure(@Nullable SequenceState old, List<SequenceOption> options) {
    SequenceState.Options before = old == null ? null : old.options();
    Type type =
        find(options, SequenceOption.As.class)
            .map(as -> Binder.typeOf(as.type(), backend.catalog()))
            .orElse(before == null ? Type.BIGINT : before.type());
    if (type.isArray() || !type.kind().isInteger()) {
      throw invalid("sequence type must be smallint, integer, or bigint");
    }
    if (before != null && (!type.equals(before.type()) || before.cache() > 1)) {
      throw new Unsupported("changing a sequence's type, or a sequence that has a cache");
    }
    long cache =
        find(options, SequenceOption.Cache.class).map(SequenceOption.Cache::value).orElse(1L);
    if (cache < 1) {
      throw invalid("CACHE (" + cache + ") must be greater than zero");
    }
    long increment =
        find(options, SequenceOption.Increment.class)
            .map(SequenceOption.Increment::value)
            .orElse(before == null ? 1 : before.increment());
    if (increment == 0) {
      throw invalid("INCREMENT must not be zero");
    }
    long largest =
        type.is(TypeKind.SMALLINT)
            ? Short.MAX_VALUE
            : type.is(TypeKind.INTEGER) ? Integer.MAX_VALUE : Long.MAX_VALUE;
    long usualMinimum = increment > 0 ? 1 : -largest - 1;
    long usualMaximum = increment > 0 ? largest : -1;
    long minimum =
        find(options, SequenceOption.Minimum.class)
            .map(option -> Objects.requireNonNullElse(option.value(), usualMinimum))
            .orElse(before == null ? usualMinimum : before.minimum());
    long maximum =
        find(options, SequenceOption.Maximum.class)
            .map(option -> Objects.requireNonNullElse(option.value(), usualMaximum))
            .orElse(before == null ? usualMaximum : before.maximum());
    if (maximum > largest || minimum < -largest - 1) {
      throw invalid(
          "%s is out of range for sequence data type %s"
              .formatted(
                  maximum > largest ? "MAXVALUE (" + maximum + ")" : "MINVALUE (" + minimum + ")",
                  type.displayName()));
    }
    if (minimum >= maximum) {
      throw invalid("MINVALUE (" + minimum + ") must be less than MAXVALUE (" + maximum + ")");
    }
    long start =
        find(options, SequenceOption.Start.class)
            .map(SequenceOption.Start::value)
            .orElse(before != null ? before.start() : increment > 0 ? minimum : maximum);
    boolean cycles =
        find(options, SequenceOption.Cycle.class)
            .map(SequenceOption.Cycle::enabled)
            .orElse(before != null && before.cycles());
    SequenceState.Options chosen =
        new SequenceState.Options(type, increment, minimum, maximum, start, cache, cycles);
    Optional<Long> restart =
        find(options, SequenceOption.Restart.class)
            .map(option -> Objects.requireNonNullElse(option.value(), start));
    SequenceState state =
        old != null && restart.isEmpty()
            ? old.withOptions(chosen)
            : new SequenceState(chosen, restart.orElse(start), false);
    requireWithin("START", start, chosen);
    requireWithin("RESTART", state.last(), chosen);
    return state;
  }

  private static void requireWithin(String option, long value, SequenceState.Options options) {
    if (value < options.minimum()) {
      throw invalid(
          option
              + " value ("
              + value
              + ") cannot be less than MINVALUE ("
              + options.minimum()
              + ")");
    }
    if (value > options.maximum()) {
      throw invalid(
          option
              + " value ("
              + value
              + ") cannot be greater than MAXVALUE ("
              + options.maximum()
              + ")");
    }
  }

  private static <T> Optional<T> find(List<SequenceOption> options, Class<T> kind) {
    List<T> found = new ArrayList<>(1);
    for (SequenceOption option : options) {
      if (kind.isInstance(option)) {
        found.add(kind.cast(option));
      }
    }
    if (found.size() > 1) {
      throw SqlState.SYNTAX_ERROR.error("conflicting or redundant options");
    }
    return found.stream().findFirst();
  }

  private static SqlError invalid(String message) {
    return SqlState.INVALID_PARAMETER_VALUE.error(message);
  }
}
