package dev.isodiff.reference;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells which tables and rows each statement touched. Its texts name sessions and steps, and no
 * transaction id, so they are equal in two runs that did the same in another order.
 */
public interface AccessWatch {

  /** Call it before each step of that connection. */
  void beginStep(Connection connection, String session);

  /** What that connection has touched since its step began. */
  StepAccess accessOf(Connection connection);

  /**
   * All that SSI remembers.
   *
   * @param withLockOrder whether to tell who took a SIREAD lock first, which counts only among
   *     three sessions or more
   */
  String ssiState(boolean withLockOrder);

  /**
   * One step's accesses.
   *
   * @param beyondRows whether it took a lock that reading and changing rows does not, as DDL does
   * @param holdsSnapshot whether its transaction has one snapshot for all its statements
   * @param transactionIds how many its open transaction has been given
   */
  record StepAccess(
      List<RelationAccess> relations,
      boolean beyondRows,
      boolean holdsSnapshot,
      int transactionIds) {}

  /**
   * One step's use of a table or a sequence.
   *
   * @param inStoredOrder whether a scan could have met its rows in another order, had they been
   *     written in another
   * @param versions the row versions that the transaction has made, deleted or locked there; null
   *     where they cannot be put in words, as for a sequence
   * @param addresses where those that it made are stored
   */
  record RelationAccess(
      String name,
      boolean inStoredOrder,
      boolean writes,
      @Nullable String versions,
      String addresses) {}
}
