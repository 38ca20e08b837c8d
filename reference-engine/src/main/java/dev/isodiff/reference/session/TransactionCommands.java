package dev.isodiff.reference.session;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.Statement;
import dev.isodiff.reference.sql.tree.TransactionControl;
import dev.isodiff.reference.system.Message;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs BEGIN, COMMIT and their kin.
 *
 * @param inBatch whether the request has several statements, which form a block of their own
 */
record TransactionCommands(TransactionBlock block, SessionBackend backend, boolean inBatch) {
  static boolean endsFailure(Statement statement) {
    return statement instanceof TransactionControl.Commit
        || statement instanceof TransactionControl.Rollback
        || statement instanceof TransactionControl.RollbackTo;
  }

  void run(TransactionControl statement) {
    if (statement instanceof TransactionControl.Begin begin) {
      if (isExplicit()) {
        backend.notify(Message.warning("there is already a transaction in progress"));
      }

      // A BEGIN whose own modes are refused leaves no block behind.
      setModes(begin.modes());
      block.makeExplicit();
    } else if (statement instanceof TransactionControl.Commit commit) {
      end(true, commit.chain());
    } else if (statement instanceof TransactionControl.Rollback rollback) {
      end(false, rollback.chain());
    } else if (statement instanceof TransactionControl.Savepoint savepoint) {
      require(isExplicit(), "SAVEPOINT");
      block.savepoint(savepoint.name());
    } else if (statement instanceof TransactionControl.Release release) {
      require(isExplicit(), "RELEASE SAVEPOINT");
      block.release(release.name());
    } else if (statement instanceof TransactionControl.RollbackTo rollback) {
      require(isExplicit(), "ROLLBACK TO SAVEPOINT");
      block.rollbackTo(rollback.name());
    } else {
      set(statement);
    }
  }

  private void set(TransactionControl statement) {
    if (statement instanceof TransactionControl.SetTransaction set) {
      warnOutsideBlock("SET TRANSACTION");
      setModes(set.modes());
    } else if (statement instanceof TransactionControl.SetSnapshot set) {
      warnOutsideBlock("SET TRANSACTION");
      backend.transaction().snapshots().adopt(set.identifier());
    } else if (statement instanceof TransactionControl.SetSessionCharacteristics set) {
      set.modes()
          .forEach(mode -> backend.set("default_" + mode.setting(), mode.value(), set.local()));
    } else {
      TransactionControl.SetConstraints set = (TransactionControl.SetConstraints) statement;
      warnOutsideBlock("SET CONSTRAINTS");
      List<Integer> oids = set.names().stream().flatMap(name -> deferrable(name).stream()).toList();
      backend.pendingChecks().setDeferred(oids, set.deferred());
    }
  }

  private List<Integer> deferrable(String name) {
    List<Integer> oids = new ArrayList<>();
    for (CatalogObject object : backend.schema().all(CatalogObject.class)) {
      boolean defers =
          (object instanceof CatalogObject.ForeignKey key
                  && key.declaration().deferral() != Constraint.Deferral.NOT_DEFERRABLE)
              || (object instanceof CatalogObject.StoredIndex index
                  && index.definition().isDeferrable());
      if (defers && object.name().equals(name)) {
        oids.add(object.oid());
      }
    }
    if (oids.isEmpty()) {
      throw new Unsupported(
          "SET CONSTRAINTS for \"" + name + "\", which is no deferrable constraint");
    }
    return oids;
  }

  private void setModes(List<TransactionControl.Mode> modes) {
    for (TransactionControl.Mode mode : modes) {
      backend.set(mode.setting(), mode.value(), true);
    }
  }

  private void end(boolean commit, boolean chain) {
    if (!isExplicit()) {
      require(!chain, commit ? "COMMIT AND CHAIN" : "ROLLBACK AND CHAIN");
      backend.notify(Message.warning("there is no transaction in progress"));
    }
    block.end(commit, chain);
  }

  boolean inBlock() {
    return inBatch || isExplicit();
  }

  private boolean isExplicit() {
    return block.status() != BlockStatus.IDLE;
  }

  void warnOutsideBlock(String command) {
    if (!inBlock()) {
      backend.notify(Message.warning(onlyInBlocks(command)));
    }
  }

  static void require(boolean inBlock, String command) {
    if (!inBlock) {
      throw SqlState.NO_ACTIVE_SQL_TRANSACTION.error(onlyInBlocks(command));
    }
  }

  private static String onlyInBlocks(String command) {
    return command + " can only be used in transaction blocks";
  }
}
