package dev.isodiff.reference.session;

import dev.isodiff.reference.Response;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.SqlStatement;
import dev.isodiff.reference.sql.tree.TransactionStatement;
import dev.isodiff.reference.system.NoticeMessage;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs BEGIN, COMMIT and the other statements that control a transaction.
 *
 * @param inBatch whether the request has several statements, which form a block of their own
 */
record TransactionCommands(TransactionBlock block, SessionBackend backend, boolean inBatch) {
  static boolean endsFailure(SqlStatement statement) {
    return statement instanceof TransactionStatement.Commit
        || statement instanceof TransactionStatement.Rollback
        || statement instanceof TransactionStatement.Prepare
        || statement instanceof TransactionStatement.RollbackTo;
  }

  void run(TransactionStatement statement) {
    if (statement instanceof TransactionStatement.Begin begin) {
      if (isExplicit()) {
        backend.notify(NoticeMessage.warning("there is already a transaction in progress"));
      }

      // A BEGIN whose own modes are refused leaves no block behind.
      setModes(begin.modes());
      block.makeExplicit();
    } else if (statement instanceof TransactionStatement.Commit commit) {
      end(true, commit.chain());
    } else if (statement instanceof TransactionStatement.Rollback rollback) {
      end(false, rollback.chain());
    } else if (statement instanceof TransactionStatement.Prepare prepare) {
      if (inBatch && !isExplicit()) {
        throw new Unsupported("PREPARE TRANSACTION without BEGIN, among several statements");
      } else if (block.status() == Response.Status.IN_TRANSACTION) {
        block.prepare(prepare.identifier());
      } else {
        end(false, false);
      }
    } else if (statement instanceof TransactionStatement.FinishPrepared finish) {
      forbidInBlock(finish.commit() ? "COMMIT PREPARED" : "ROLLBACK PREPARED");
      backend.transaction().noteSharedState();
      backend.transaction().system().finishPrepared(finish.identifier(), finish.commit());
    } else if (statement instanceof TransactionStatement.Savepoint savepoint) {
      require(isExplicit(), "SAVEPOINT");
      block.savepoint(savepoint.name());
    } else if (statement instanceof TransactionStatement.Release release) {
      require(isExplicit(), "RELEASE SAVEPOINT");
      block.release(release.name());
    } else if (statement instanceof TransactionStatement.RollbackTo rollback) {
      require(isExplicit(), "ROLLBACK TO SAVEPOINT");
      block.rollbackTo(rollback.name());
    } else {
      set(statement);
    }
  }

  private void set(TransactionStatement statement) {
    if (statement instanceof TransactionStatement.SetTransaction set) {
      warnOutsideBlock("SET TRANSACTION");
      setModes(set.modes());
    } else if (statement instanceof TransactionStatement.SetSnapshot set) {
      warnOutsideBlock("SET TRANSACTION");
      backend.transaction().snapshots().importSnapshot(set.identifier());
    } else if (statement instanceof TransactionStatement.SetSessionCharacteristics set) {
      set.modes()
          .forEach(mode -> backend.set("default_" + mode.setting(), mode.value(), set.local()));
    } else {
      TransactionStatement.SetConstraints set = (TransactionStatement.SetConstraints) statement;
      warnOutsideBlock("SET CONSTRAINTS");
      List<Integer> oids = set.names().stream().flatMap(name -> deferrable(name).stream()).toList();
      backend.afterTriggers().setDeferred(oids, set.deferred());
    }
  }

  private List<Integer> deferrable(String name) {
    List<Integer> oids = new ArrayList<>();
    for (CatalogObject object : backend.catalog().all(CatalogObject.class)) {
      boolean defers =
          (object instanceof CatalogObject.ForeignKey key
                  && key.declaration().deferral() != Constraint.Deferral.NOT_DEFERRABLE)
              || (object instanceof CatalogObject.Trigger trigger
                  && trigger.deferral() != Constraint.Deferral.NOT_DEFERRABLE)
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

  private void setModes(List<TransactionStatement.Mode> modes) {
    for (TransactionStatement.Mode mode : modes) {
      backend.set(mode.setting(), mode.value(), true);
    }
  }

  private void end(boolean commit, boolean chain) {
    if (!isExplicit()) {
      require(!chain, commit ? "COMMIT AND CHAIN" : "ROLLBACK AND CHAIN");
      backend.notify(NoticeMessage.warning("there is no transaction in progress"));
    }
    block.end(commit, chain);
  }

  boolean inBlock() {
    return inBatch || isExplicit();
  }

  private boolean isExplicit() {
    return block.status() != Response.Status.IDLE;
  }

  /** Models {@code PreventInTransactionBlock}. */
  void forbidInBlock(String command) {
    if (backend.routines().isRunning()) {
      throw new Unsupported(command + " in a function");
    }
    if (inBlock()) {
      throw SqlState.ACTIVE_SQL_TRANSACTION.error(
          command + " cannot run inside a transaction block");
    }
  }

  void warnOutsideBlock(String command) {
    if (!inBlock()) {
      backend.notify(NoticeMessage.warning(onlyInBlocks(command)));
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
