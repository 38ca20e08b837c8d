package dev.isodiff.analysis.verify;

import dev.isodiff.engine.Catalog;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.SetupRefusedException;
import dev.isodiff.engine.Stage;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.Workspace;
import dev.isodiff.scenario.Level;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.UnaryOperator;

/** An engine that is wrong on purpose: a real one that is sent other steps than the script's. */
record RewritingEngine(Engine real, UnaryOperator<String> rewrite) implements Engine {
  static RewritingEngine replacing(Engine real, String written, String sent) {
    return new RewritingEngine(real, sql -> sql.replace(written, sent));
  }

  @Override
  public EngineInfo info() {
    return real.info();
  }

  @Override
  public Workspace open(Workspace.Purpose purpose) {
    return new RewritingWorkspace(real.open(purpose), rewrite);
  }

  @Override
  public Stage stage(List<String> setup, List<String> statements) {
    Stage stage = real.stage(setup, statements);
    return new Stage() {
      @Override
      public Workspace open() throws SetupRefusedException {
        return new RewritingWorkspace(stage.open(), rewrite);
      }

      @Override
      public Workspace openTwin(int number) throws SetupRefusedException {
        return new RewritingWorkspace(stage.openTwin(number), rewrite);
      }
    };
  }

  @Override
  public void close() {}

  private record RewritingWorkspace(Workspace real, UnaryOperator<String> rewrite)
      implements Workspace {
    @Override
    public Session connect(String name, Level level) {
      return new RewritingSession(real.connect(name, level), rewrite);
    }

    @Override
    public List<Wait> waits() {
      return real.waits();
    }

    @Override
    public void awaitProgress(Duration longest) {
      real.awaitProgress(longest);
    }

    @Override
    public SortedMap<String, Result.Rows> tables() {
      return real.tables();
    }

    @Override
    public Catalog catalog() {
      return real.catalog();
    }

    @Override
    public void restart(List<Catalog.Sequence> sequences) {
      real.restart(sequences);
    }

    @Override
    public Instant now() {
      return real.now();
    }

    @Override
    public void close() {
      real.close();
    }
  }

  private record RewritingSession(Session real, UnaryOperator<String> rewrite) implements Session {
    @Override
    public void send(String sql) {
      real.send(rewrite.apply(sql));
    }

    @Override
    public Optional<Reply> poll() {
      return real.poll();
    }

    @Override
    public List<Notice> takeNotices() {
      return real.takeNotices();
    }

    @Override
    public void cancel() {
      real.cancel();
    }

    @Override
    public void close() {
      real.close();
    }
  }
}
