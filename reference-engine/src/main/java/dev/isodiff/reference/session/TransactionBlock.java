package dev.isodiff.reference.session;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.Response;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.exec.AfterTriggerQueue;
import dev.isodiff.reference.lock.Locker;
import dev.isodiff.reference.settings.Settings;
import dev.isodiff.reference.transaction.Transaction;
import dev.isodiff.reference.transaction.TransactionCharacteristics;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A session's transaction as SQL sees it. An error aborts the innermost subtransaction at once, and
 * frees its locks; the block then stays failed until a rollback.
 */
final class TransactionBlock {
  /** That of an exception block has no name. */
  private record Savepoint(
      @Nullable String name,
      SessionSettings.Values settings,
      TransactionCharacteristics characteristics,
      AfterTriggerQueue.SavedState checks) {}

  /** A running transaction, and what it started from. */
  record Open(
      Transaction transaction,
      CatalogView catalog,
      AfterTriggerQueue checks,
      SessionSettings.Values settingsBefore) {}

  private final Instance instance;
  private final Locker locker;
  private final SessionSettings settings;
  private final List<Savepoint> savepoints = new ArrayList<>(0);
  private @Nullable Open open;
  private @Nullable Transaction latest;
  private TransactionCharacteristics begunWith = Settings.INITIAL.transactionDefaults();
  private boolean explicit;
  private boolean failed;
  int transactionCount;
  final Cursors cursors = new Cursors();

  TransactionBlock(Instance instance, Locker locker, SessionSettings settings) {
    this.instance = instance;
    this.locker = locker;
    this.settings = settings;
  }

  Response.Status status() {
    return failed
        ? Response.Status.IN_FAILED_TRANSACTION
        : explicit ? Response.Status.IN_TRANSACTION : Response.Status.IDLE;
  }

  @Nullable Open openIfAny() {
    return open;
  }

  Open open() {
    return requireNonNull(open);
  }

  /** Every statement runs in a transaction, if only its own. */
  void ensureOpen() {
    if (open == null && !failed) {
      start(settings.current().transactionDefaults());
    }
  }

  private void start(TransactionCharacteristics characteristics) {
    Transaction transaction =
        new Transaction(instance.transactions, locker, ++transactionCount, characteristics);
    open =
        new Open(
            transaction,
            new CatalogView(instance.catalog, transaction),
            new AfterTriggerQueue(),
            settings.save());
    latest = transaction;
    begunWith = characteristics;
  }

  void makeExplicit() {
    explicit = true;
  }

  /** COMMIT or ROLLBACK. A failed block rolls back either way, and so does a commit that fails. */
  void end(boolean commit, boolean chain) {
    TransactionCharacteristics chained =
        open == null
            ? begunWith
            : savepoints.isEmpty()
                ? open.transaction.characteristics()
                : savepoints.get(0).characteristics;
    boolean commits = commit && !failed;
    explicit = false;
    failed = false;
    if (commits) {
      commit();
    } else {
      abort();
    }
    forgetExports();
    if (chain) {
      start(chained);
      explicit = true;
    }
  }

  /**
   * PREPARE TRANSACTION. The session is then outside any transaction, whether it succeeds or fails.
   */
  void prepare(String identifier) {
    explicit = false;
    beforeCommit().transaction.prepare(identifier);
    settings.commit();
    open = null;
    forgetExports();
  }

  private Open beforeCommit() {
    Open ending = open();
    while (!savepoints.isEmpty()) {
      releaseInnermost();
    }
    ending.checks.fireDeferred();
    cursors.closeFrom(0);
    return ending;
  }

  private void commit() {
    Open ending = beforeCommit();

    ending.transaction.commit();
    settings.commit();
    open = null;
  }

  private void abort() {
    cursors.closeFrom(0);

    if (open != null) {
      open.transaction.abort();
      settings.restore(open.settingsBefore);
    }
    open = null;
    savepoints.clear();
  }

  /** What an error does. */
  void fail() {
    while (!savepoints.isEmpty() && savepoints.get(savepoints.size() - 1).name == null) {
      abortExceptionBlock();
    }

    if (savepoints.isEmpty()) {
      abort();
    } else {
      rewind(savepoints.size() - 1);
    }
    failed = explicit;
    if (!failed) {
      forgetExports();
    }
  }

  private void forgetExports() {
    if (latest != null) {
      latest.snapshots().forgetExports();
      latest = null;
    }
  }

  void abortExceptionBlock() {
    open().transaction.abortWithinStatement();
    restore(savepoints.remove(savepoints.size() - 1));
  }

  /** COMMIT or ROLLBACK in a procedure, which goes on in a new transaction. */
  void restart(boolean commit, boolean chain) {
    end(commit, chain);
    explicit = false;
    ensureOpen();
    open().transaction.noteSharedState();
  }

  void savepoint(@Nullable String name) {
    Open current = open();
    savepoints.add(
        new Savepoint(
            name, settings.save(), current.transaction.characteristics(), current.checks.save()));
    current.transaction.beginSubtransaction();
  }

  void release(String name) {
    int position = positionOf(name);
    while (savepoints.size() > position) {
      releaseInnermost();
    }
  }

  void releaseInnermost() {
    Transaction transaction = open().transaction;
    cursors.reassignToParent(transaction.depth());
    transaction.releaseSubtransaction();
    transaction.setCharacteristics(savepoints.remove(savepoints.size() - 1).characteristics);
  }

  void rollbackTo(String name) {
    rewind(positionOf(name));
    failed = false;
  }

  /** Aborts that savepoint's subtransaction and those within it, and begins it anew. */
  private void rewind(int position) {
    Open current = open();
    Savepoint target = savepoints.get(position);
    while (savepoints.size() > position) {
      savepoints.remove(savepoints.size() - 1);
      current.transaction.abortSubtransaction();
    }
    restore(target);
    savepoint(target.name);
  }

  private void restore(Savepoint target) {
    cursors.closeFrom(open().transaction.depth() + 1);

    settings.restore(target.settings);
    open().transaction.setCharacteristics(target.characteristics);
    open().checks.restore(target.checks);
  }

  private int positionOf(String name) {
    for (int position = savepoints.size() - 1; position >= 0; position--) {
      if (name.equals(savepoints.get(position).name)) {
        return position;
      }
    }
    throw SqlState.INVALID_SAVEPOINT_SPECIFICATION.error(
        "savepoint \"" + name + "\" does not exist");
  }
}
