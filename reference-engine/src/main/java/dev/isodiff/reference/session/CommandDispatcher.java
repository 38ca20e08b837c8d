package dev.isodiff.reference.session;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.Partitioning;
import dev.isodiff.reference.ddl.DdlDispatcher;
import dev.isodiff.reference.ddl.VacuumAnalyze;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.settings.Settings;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.SqlStatement;
import dev.isodiff.reference.sql.tree.TransactionStatement;
import dev.isodiff.reference.sql.tree.UtilityStatement;
import dev.isodiff.reference.types.Type;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Runs one statement of any kind, in a transaction that is open. */
record CommandDispatcher(
    SessionBackend backend, TransactionCommands transactions, PreparedStatements prepared) {
  StatementResult run(ParsedStatement parsed) {
    SqlStatement statement = parsed.syntax;
    if (parsed.textWithOnly != null && !(statement instanceof TransactionStatement)) {
      backend.catalog().refuseOnly(parsed.textWithOnly);
    }

    if (statement instanceof DataStatement data) {
      return backend.queries().runCached(data, parsed);
    }
    if (statement instanceof TransactionStatement control) {
      transactions.run(control);
    } else if (statement instanceof DdlStatement definition) {
      if (definition instanceof DdlStatement.CreateIndex create && create.concurrently()) {
        transactions.forbidInBlock("CREATE INDEX CONCURRENTLY");
      } else if (definition instanceof DdlStatement.Drop drop && drop.concurrently()) {
        transactions.forbidInBlock("DROP INDEX CONCURRENTLY");
      }

      backend.queries().takeSnapshot();
      backend.transaction().noteCatalogChange();
      DdlDispatcher.run(definition, backend);
    } else if (statement instanceof UtilityStatement.Show show) {
      return show(show.name());
    } else if (statement instanceof UtilityStatement.Do block) {
      backend.queries().takeSnapshot();
      backend.routines().runBlock(block, !transactions.inBlock());
    } else if (statement instanceof UtilityStatement.Call call) {
      backend.queries().takeSnapshot();
      return backend.routines().callAlone(call, !transactions.inBlock());
    } else if (statement instanceof UtilityStatement.Fetch fetch) {
      backend.transaction().noteSharedState();
      return transactions.block().cursors.fetch(fetch);
    } else if (statement instanceof UtilityStatement.Execute execute) {
      backend.queries().takeSnapshot();
      return prepared.execute(execute, backend);
    } else {
      run((UtilityStatement) statement);
    }
    return StatementResult.DONE;
  }

  private void run(UtilityStatement command) {
    if (command instanceof UtilityStatement.SetSetting set) {
      if (set.local()) {
        transactions.warnOutsideBlock("SET LOCAL");
      }
      backend.set(
          lower(set.name()),
          set.values().isEmpty() ? null : String.join(", ", set.values()),
          set.local());
    } else if (command instanceof UtilityStatement.Reset reset) {
      backend.reset(reset.name() == null ? null : lower(reset.name()));
    } else if (command instanceof UtilityStatement.Lock lock) {
      lock(lock);
    } else if (command instanceof UtilityStatement.Vacuum vacuum) {
      transactions.forbidInBlock("VACUUM");
      new VacuumAnalyze(backend, vacuum.options()).vacuum(vacuum.tables());
    } else {
      backend.queries().takeSnapshot();
      if (command instanceof UtilityStatement.Analyze analyze) {
        new VacuumAnalyze(backend, analyze.options()).analyze(analyze.tables());
      } else if (command instanceof UtilityStatement.DeclareCursor declare) {
        transactions.block().cursors.declare(declare, transactions.inBlock(), backend);
      } else if (command instanceof UtilityStatement.CloseCursor close) {
        transactions.block().cursors.close(close.name());
      } else if (command instanceof UtilityStatement.Prepare prepare) {
        prepared.prepare(prepare, backend);
      } else {
        prepared.deallocate(((UtilityStatement.Deallocate) command).name());
      }
    }
  }

  /** It takes no snapshot, so a transaction can lock first and then see the newest rows. */
  private void lock(UtilityStatement.Lock lock) {
    TransactionCommands.require(transactions.inBlock(), "LOCK TABLE");
    for (String name : lock.tables()) {
      CatalogObject.Relation relation =
          backend.catalog().lock(name, LockMode.valueOf(lock.level().name()), !lock.nowait());
      if (relation == null) {
        throw CatalogView.missing(name);
      }
      if (!(relation instanceof CatalogObject.StoredTable stored)) {
        throw new Unsupported("LOCK of \"" + name + "\", which is not a table");
      }
      Partitioning partitioning = backend.catalog().assemble(stored).partitioning();
      if (partitioning != null) {
        partitioning.partitions().stream()
            .sorted(Comparator.comparingInt(CatalogObject.Partition::table))
            .forEach(
                each ->
                    backend
                        .catalog()
                        .lock(each.name(), LockMode.valueOf(lock.level().name()), !lock.nowait()));
      }
    }
  }

  private StatementResult show(String name) {
    String parameter = lower(name);
    String value = backend.show(parameter);
    if (value == null) {
      throw Settings.unrecognized(name);
    }
    String column =
        parameter.equals("timezone")
            ? "TimeZone"
            : parameter.equals("datestyle") ? "DateStyle" : parameter;
    return new StatementResult.Rows(
        List.of(column), List.of(Type.TEXT), Collections.singletonList(new Object[] {value}));
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
