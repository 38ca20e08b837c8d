package dev.isodiff.engine.scratch;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.LimitException;
import dev.isodiff.engine.LoadWorkspace;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.Level;
import java.util.SortedMap;
import java.util.TreeMap;

/** A load's use of a scratch database. Its clients bypass all that paces a scripted session. */
final class ScratchLoadWorkspace implements LoadWorkspace {
  private final ScratchWorkspace<?> workspace;
  private final ScratchLease<?> lease;

  ScratchLoadWorkspace(ScratchWorkspace<?> workspace, ScratchLease<?> lease) {
    this.workspace = workspace;
    this.lease = lease;
  }

  @Override
  public ServerProfile profile() {
    return lease.database.adapter.profile();
  }

  @Override
  public LoadSession connect(Level level) {
    try {
      return new DirectSession(workspace.connectForLoad(level));
    } catch (EngineException refusal) {
      lease.requireServer();
      throw new LimitException(String.valueOf(refusal.getMessage()));
    }
  }

  @Override
  public Result query(String sql) {
    return workspace.execute(workspace.connect("invariant", Level.DEFAULT), sql).last();
  }

  @Override
  public SortedMap<String, Long> rowCounts() {
    SortedMap<String, Long> counts = new TreeMap<>();
    ServerConnection monitor = lease.database.adapter.monitor();
    lease
        .standIns
        .restoreKeys(lease.database.tables())
        .forEach(
            (name, table) -> {
              if (monitor.execute("SELECT count(*) FROM " + table).last()
                  instanceof Result.Rows rows) {
                counts.put(name, Long.valueOf(ServerConnection.textOf(rows).get(0).get(0)));
              }
            });
    return counts;
  }

  @Override
  public void close() {
    workspace.close();
  }

  private final class DirectSession implements LoadSession {
    private final ScratchSession<?> session;

    DirectSession(ScratchSession<?> session) {
      this.session = session;
    }

    @Override
    public Reply execute(String sql, int rowsKept) {
      Reply reply = session.connection.executeInLoad(lease.standIns.rewrite(sql), rowsKept);
      if (session.connection.isLost()) {
        lease.requireServer();
      }
      return rowsKept > 0 || reply.last() instanceof Result.Failure ? session.shown(reply) : reply;
    }

    @Override
    public void cancel() {
      try {
        session.cancel();
      } catch (EngineException gone) {
        // The session may have ended by now. The server must not have.
        lease.requireServer();
      }
    }

    @Override
    public void close() {
      session.connection.close();
    }
  }
}
