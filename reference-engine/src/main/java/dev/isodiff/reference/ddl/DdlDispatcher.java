package dev.isodiff.reference.ddl;

import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.NoticeMessage;
import dev.isodiff.reference.transaction.Transaction;

/** Hands each statement of DDL to the class that runs it. */
public final class DdlDispatcher {
  private DdlDispatcher() {}

  public static void run(DdlStatement statement, Backend backend) {
    Transaction transaction = backend.transaction();
    if (statement instanceof DdlStatement.CreateTable create) {
      transaction.requireWritable("CREATE TABLE");
      new TableCommands(backend).create(create);
    } else if (statement instanceof DdlStatement.CreatePartitioned create) {
      transaction.requireWritable("CREATE TABLE");
      new PartitionCommands(backend).createPartitioned(create);
    } else if (statement instanceof DdlStatement.CreatePartition create) {
      transaction.requireWritable("CREATE TABLE");
      new PartitionCommands(backend).createPartition(create);
    } else if (statement instanceof DdlStatement.MovePartition move) {
      transaction.requireWritable("ALTER TABLE");
      new PartitionCommands(backend).move(move);
    } else if (statement instanceof DdlStatement.CreateTableAs create) {
      new TableCommands(backend).createAs(create);
    } else if (statement instanceof DdlStatement.AlterTable alter) {
      transaction.requireWritable("ALTER TABLE");
      TableAlteration.run(alter, backend);
    } else if (statement instanceof DdlStatement.CreateIndex create) {
      transaction.requireWritable("CREATE INDEX");
      new IndexCommands(backend).create(create);
    } else if (statement instanceof DdlStatement.CreateSequence create) {
      transaction.requireWritable("CREATE SEQUENCE");
      new SequenceCommands(backend).create(create);
    } else if (statement instanceof DdlStatement.AlterSequence alter) {
      transaction.requireWritable("ALTER SEQUENCE");
      new SequenceCommands(backend).alter(alter);
    } else if (statement instanceof DdlStatement.CreateView create) {
      transaction.requireWritable("CREATE VIEW");
      ViewCommands.create(create, backend);
    } else if (statement instanceof DdlStatement.CreateFunction create) {
      transaction.requireWritable(create.procedure() ? "CREATE PROCEDURE" : "CREATE FUNCTION");
      new FunctionCommands(backend).create(create);
    } else if (statement instanceof DdlStatement.DropFunction drop) {
      transaction.requireWritable(drop.procedure() ? "DROP PROCEDURE" : "DROP FUNCTION");
      new FunctionCommands(backend).drop(drop);
    } else if (statement instanceof DdlStatement.CreateTrigger create) {
      transaction.requireWritable("CREATE TRIGGER");
      new TriggerCommands(backend).create(create);
    } else if (statement instanceof DdlStatement.DropTrigger drop) {
      transaction.requireWritable("DROP TRIGGER");
      new TriggerCommands(backend).drop(drop);
    } else if (statement instanceof DdlStatement.CreateEnum create) {
      transaction.requireWritable("CREATE TYPE");
      new TypeCommands(backend).createEnum(create);
    } else if (statement instanceof DdlStatement.AddEnumLabel add) {
      transaction.requireWritable("ALTER TYPE");
      new TypeCommands(backend).addLabel(add);
    } else if (statement instanceof DdlStatement.CreateDomain create) {
      transaction.requireWritable("CREATE DOMAIN");
      new TypeCommands(backend).createDomain(create);
    } else if (statement instanceof DdlStatement.DropType drop) {
      transaction.requireWritable(drop.domain() ? "DROP DOMAIN" : "DROP TYPE");
      new TypeCommands(backend).drop(drop);
    } else if (statement instanceof DdlStatement.Reindex reindex) {
      new IndexCommands(backend).reindex(reindex);
    } else if (statement instanceof DdlStatement.Drop drop) {
      transaction.requireWritable("DROP " + drop.kind());
      new DropCommand(backend).run(drop);
    } else if (statement instanceof DdlStatement.Truncate truncate) {
      transaction.requireWritable("TRUNCATE TABLE");
      new TruncateCommand(backend).run(truncate);
    } else if (statement instanceof DdlStatement.CreateExtension create) {
      transaction.requireWritable("CREATE EXTENSION");
      new ExtensionCommands(backend).create(create);
    } else {
      transaction.requireWritable("DROP EXTENSION");
      new ExtensionCommands(backend).drop((DdlStatement.DropExtension) statement);
    }
  }

  /** For IF NOT EXISTS. */
  static boolean skipsExisting(Backend backend, String name) {
    boolean exists = backend.catalog().find(name) != null;
    if (exists) {
      backend.notify(NoticeMessage.notice("relation \"" + name + "\" already exists, skipping"));
    }
    return exists;
  }

  static void skipMissing(Backend backend, String name, boolean ifExists) {
    if (!ifExists) {
      throw CatalogView.missing(name);
    }
    backend.notify(NoticeMessage.notice("relation \"" + name + "\" does not exist, skipping"));
  }

  /** Models {@code CheckTableNotInUse}. */
  static void requireNoPendingTriggers(Backend backend, Table table, String command) {
    if (backend.isInUse(table.oid())) {
      throw SqlState.OBJECT_IN_USE.error(
          "cannot %s \"%s\" because it is being used by active queries in this session"
              .formatted(command, table.name()));
    }
    if (backend.afterTriggers().concerns(table.oid())) {
      throw SqlState.OBJECT_IN_USE.error(
          "cannot " + command + " \"" + table.name() + "\" because it has pending trigger events");
    }
  }
}
