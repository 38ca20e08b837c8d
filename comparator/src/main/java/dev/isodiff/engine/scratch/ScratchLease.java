package dev.isodiff.engine.scratch;

import dev.isodiff.engine.footprint.Footprint;
import dev.isodiff.engine.namespace.RestoredResults;
import dev.isodiff.engine.namespace.StandIns;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.outline.Command;
import dev.isodiff.scenario.outline.LiteralRows;

/** One run's hold on a scratch database, which its workspace and its sessions share. */
final class ScratchLease<C extends ServerConnection> {
  final ScratchDatabase<C> database;
  final Footprint footprint;
  final StandIns standIns;
  final RestoredResults restored;
  final PreparedTransactions<C> prepared;
  final Dialect dialect;

  /** See {@link Interference}. */
  final boolean feelsInterference;

  private boolean reusable = true;
  private boolean mayHaveDeadRows;

  ScratchLease(
      ScratchDatabase<C> database,
      Footprint footprint,
      boolean feelsInterference,
      StandIns standIns,
      Dialect dialect) {
    this.database = database;
    this.footprint = footprint;
    this.feelsInterference = feelsInterference;
    this.standIns = standIns;
    this.dialect = dialect;
    restored = new RestoredResults(standIns);
    prepared = database.adapter.prepared();
  }

  /** Has the database dropped after this run, since its state is no longer known. */
  void preventReuse() {
    reusable = false;
  }

  boolean isReusable() {
    return reusable;
  }

  /** Notes whether a request may leave dead rows, or store code that does. */
  void noteRequest(String sql) {
    mayHaveDeadRows =
        mayHaveDeadRows
            || (feelsInterference
                && Command.in(LiteralRows.abridge(sql, dialect).orElse(sql), dialect).stream()
                    .anyMatch(command -> command.has(Trait.UPDATES) || command.has(Trait.DELETES)));
  }

  /** Whether there may be dead rows whose removal could change a later step's result. */
  boolean mayHaveDeadRows() {
    return mayHaveDeadRows;
  }

  /** Throws an {@link EngineException} if the server no longer answers. */
  void requireServer() {
    database.adapter.monitor().require("SELECT 1");
  }
}
