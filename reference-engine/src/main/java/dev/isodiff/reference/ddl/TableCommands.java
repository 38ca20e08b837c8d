package dev.isodiff.reference.ddl;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.Parameters;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.query.BoundQuery;
import dev.isodiff.reference.settings.ValueSyntax;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.Option;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.sql.tree.With;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.types.Type;
import java.util.List;
import java.util.Objects;

/** CREATE TABLE, in both forms. */
record TableCommands(Backend backend) {
  void create(DdlStatement.CreateTable statement) {
    if (statement.ifNotExists() && DdlDispatcher.skipsExisting(backend, statement.name())) {
      return;
    }
    int oid = backend.catalog().assignOid();
    TableDefinition definition =
        new ColumnBuilder(backend, oid)
            .append(empty(statement.name(), statement.options()), statement.columns());
    backend.catalog().create(CatalogObject.StoredTable.empty(oid, definition));
    new ConstraintCommands(backend, oid).addAll(statement.constraints(), true);
  }

  void createAs(DdlStatement.CreateTableAs statement) {
    BoundQuery.TargetList output =
        Binder.bind(statement.query(), Parameters.NONE, backend).boundQuery().output();
    // Unlike other DDL, its query is analysed, and takes its locks, before this check.
    backend
        .transaction()
        .requireWritable(statement.selectInto() ? "SELECT INTO" : "CREATE TABLE AS");
    if (statement.ifNotExists() && DdlDispatcher.skipsExisting(backend, statement.name())) {
      return;
    }
    if (statement.columns().size() > output.names().size()) {
      throw SqlState.SYNTAX_ERROR.error("too many column names were specified");
    }
    TableDefinition definition = empty(statement.name(), statement.options());
    for (int i = 0; i < output.names().size(); i++) {
      String name = (i < statement.columns().size() ? statement.columns() : output.names()).get(i);
      ColumnBuilder.requireOrdinaryName(name);
      if (definition.positionOf(name) >= 0) {
        throw TableDefinition.repeated(name);
      }
      Type type = ColumnBuilder.storable(name, output.types().get(i));
      definition =
          definition.withColumn(
              i,
              new TableColumn(
                  name,
                  type,
                  TableColumn.Origin.PLAIN,
                  new TypeCommands(backend).columnDefault(name, type, null),
                  null,
                  null));
    }
    CatalogObject.StoredTable stored =
        CatalogObject.StoredTable.empty(backend.catalog().assignOid(), definition);
    backend.catalog().create(stored);
    if (statement.withData()) {
      Query query = statement.query();
      Query rows =
          new Query(
              With.NONE,
              query.body(),
              query.orderBy(),
              query.limit(),
              query.offset(),
              query.locking(),
              query.withTies());
      stored
          .heap()
          .bulkLoad(
              () ->
                  backend.run(
                      new DataStatement.Insert(
                          query.with(),
                          statement.name(),
                          null,
                          List.of(),
                          DataStatement.Overriding.NONE,
                          rows,
                          null,
                          List.of())));
    }
  }

  private static TableDefinition empty(String name, List<Option> options) {
    return withOptions(new TableDefinition(name, List.of(), List.of(), 100, true), options, false);
  }

  /** Applies storage parameters, or with {@code reset} takes them back. */
  static TableDefinition withOptions(TableDefinition table, List<Option> options, boolean reset) {
    int fillFactor = table.fillFactor();
    boolean autovacuum = table.autovacuum();
    for (Option option : options) {
      String value = Objects.requireNonNullElse(option.value(), "true");
      if (option.name().equals("fillfactor")) {
        fillFactor = reset ? 100 : fillFactor(value);
      } else if (option.name().equals("autovacuum_enabled")) {
        autovacuum = reset || ValueSyntax.isOn(option.name(), value);
      } else if (!option.name().matches("(toast\\.)?autovacuum_\\w+|parallel_workers")) {
        throw new Unsupported("the storage parameter " + option.name());
      }
    }
    return table.withOptions(fillFactor, autovacuum);
  }

  private static int fillFactor(String value) {
    if (!value.matches("-?\\d{1,9}")) {
      throw new Unsupported("a fillfactor of " + value);
    }
    int percent = Integer.parseInt(value);
    if (percent < 10 || percent > 100) {
      throw SqlState.INVALID_PARAMETER_VALUE.error(
          "value " + value + " out of bounds for option \"fillfactor\"");
    }
    return percent;
  }
}
