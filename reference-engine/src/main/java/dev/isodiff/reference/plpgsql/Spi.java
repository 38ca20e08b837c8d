package dev.isodiff.reference.plpgsql;

import dev.isodiff.reference.bind.Parameters;
import dev.isodiff.reference.exec.Portal;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.sql.tree.SqlStatement;
import dev.isodiff.reference.sql.tree.UtilityStatement;
import dev.isodiff.reference.system.Backend;

/** What PL/pgSQL asks of its session (PostgreSQL's server programming interface). */
public interface Spi {
  /** The outputs are one row, if the procedure has OUT parameters. */
  record ProcedureResult(DdlStatement.CreateFunction procedure, StatementResult outputs) {}

  Backend backend();

  /** A read-only statement shares the snapshot of the function's caller. */
  StatementResult execute(
      SqlStatement statement, Parameters parameters, boolean readOnly, long mostRows);

  Portal open(Query query, Parameters parameters, boolean readOnly);

  ProcedureResult call(UtilityStatement.Call statement, Parameters parameters, boolean mayCommit);

  void runBlock(UtilityStatement.Do statement, boolean mayCommit);

  void beginSubtransaction();

  void endSubtransaction(boolean commit);

  /** Ends the transaction, and starts the next. */
  void endTransaction(boolean commit, boolean chain);
}
