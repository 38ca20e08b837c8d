package dev.isodiff.reference.ddl;

import dev.isodiff.reference.catalog.Schema;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.sql.tree.Definition;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.Message;
import dev.isodiff.reference.transaction.Transaction;

/** Hands each statement of DDL to the class that runs it. */
public final class SchemaChanges {
  private SchemaChanges() {}

  public static void run(Definition statement, Backend backend) {
    Transaction transaction = backend.transaction();
    if (statement instanceof Definition.CreateTable create) {
      transaction.requireWritable("CREATE TABLE");
      new Tables(backend).create(create);
    } else if (statement instanceof Definition.CreateTableAs create) {
      new Tables(backend).createAs(create);
    } else if (statement instanceof Definition.AlterTable alter) {
      transaction.requireWritable("ALTER TABLE");
      TableAlteration.run(alter, backend);
    } else if (statement instanceof Definition.CreateIndex create) {
      transaction.requireWritable("CREATE INDEX");
      new Indexes(backend).create(create);
    } else if (statement instanceof Definition.CreateSequence create) {
      transaction.requireWritable("CREATE SEQUENCE");
      new Sequences(backend).create(create);
    } else if (statement instanceof Definition.AlterSequence alter) {
      transaction.requireWritable("ALTER SEQUENCE");
      new Sequences(backend).alter(alter);
    } else if (statement instanceof Definition.CreateView create) {
      transaction.requireWritable("CREATE VIEW");
      Views.create(create, backend);
    } else if (statement instanceof Definition.CreateFunction create) {
      transaction.requireWritable("CREATE FUNCTION");
      new FunctionDefinitions(backend).create(create);
    } else if (statement instanceof Definition.DropFunction drop) {
      transaction.requireWritable("DROP FUNCTION");
      new FunctionDefinitions(backend).drop(drop);
    } else if (statement instanceof Definition.Drop drop) {
      transaction.requireWritable("DROP " + drop.kind());
      new Drops(backend).run(drop);
    } else if (statement instanceof Definition.Truncate truncate) {
      transaction.requireWritable("TRUNCATE TABLE");
      new Truncation(backend).run(truncate);
    } else if (statement instanceof Definition.CreateExtension create) {
      transaction.requireWritable("CREATE EXTENSION");
      new Extensions(backend).create(create);
    } else {
      transaction.requireWritable("DROP EXTENSION");
      new Extensions(backend).drop((Definition.DropExtension) statement);
    }
  }

  /** For IF NOT EXISTS. */
  static boolean skipsExisting(Backend backend, String name) {
    boolean exists = backend.schema().find(name) != null;
    if (exists) {
      backend.notify(Message.notice("relation \"" + name + "\" already exists, skipping"));
    }
    return exists;
  }

  static void skipMissing(Backend backend, String name, boolean ifExists) {
    if (!ifExists) {
      throw Schema.missing(name);
    }
    backend.notify(Message.notice("relation \"" + name + "\" does not exist, skipping"));
  }

  static void requireNoPendingChecks(Backend backend, Table table, String command) {
    if (backend.pendingChecks().concerns(table.oid())) {
      throw SqlState.OBJECT_IN_USE.error(
          "cannot " + command + " \"" + table.name() + "\" because it has pending trigger events");
    }
  }
}
