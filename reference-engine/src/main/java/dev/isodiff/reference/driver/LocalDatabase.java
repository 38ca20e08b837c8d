package dev.isodiff.reference.driver;

import dev.isodiff.reference.AccessWatch;
import dev.isodiff.reference.CatalogSummary;
import dev.isodiff.reference.Connection;
import dev.isodiff.reference.Database;
import dev.isodiff.reference.LockInspection;
import dev.isodiff.reference.Observation;
import dev.isodiff.reference.Response;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.recorder.Recorder;
import dev.isodiff.reference.session.Instance;
import dev.isodiff.reference.session.SqlSession;
import dev.isodiff.reference.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/** A database in this process. */
final class LocalDatabase implements Database {
  private final OptimisticRunner runner;

  /** Starts from a copy of the instance. */
  LocalDatabase(Instance start) {
    runner = new OptimisticRunner(start);
  }

  @Override
  public Connection connect(Map<String, String> parameters) {
    return new LocalConnection(runner, runner.connect(Settings.starting(parameters)));
  }

  @Override
  public Observation observe(Observation.VersionLimits limits) {
    return new Recorder(runner.stopReplaying(), limits);
  }

  @Override
  public AccessWatch watchAccesses() {
    return new LocalAccessWatch(runner);
  }

  @Override
  public void advance(Duration time) {
    long microseconds = time.toNanos() / 1000;
    runner.apply(instance -> instance.scheduler().advance(microseconds));
  }

  @Override
  public SortedMap<String, Response.Rows> tablesExcept(Set<String> names) {
    return runner.current().tables(names);
  }

  @Override
  public Map<String, Boolean> tableUse() {
    Instance instance = runner.current();
    Map<String, Boolean> used = new HashMap<>();
    for (CatalogObject.StoredTable table : instance.catalog().committedTables()) {
      used.put(table.name(), instance.transactions().relations().wasUsed(table.oid()));
    }
    return used;
  }

  @Override
  public void setAside(String relation, boolean readable, String construct) {
    runner.apply(
        instance -> {
          for (CatalogObject object : instance.catalog().objects()) {
            if (object instanceof CatalogObject.Relation
                && ("." + object.name().replace(' ', '_').toLowerCase(Locale.ROOT))
                    .endsWith("." + relation)) {
              instance.transactions().relations().setAside(object.oid(), readable, construct);
            }
          }
        });
  }

  @Override
  public Instant now() {
    return Instant.EPOCH.plus(runner.current().scheduler().now(), ChronoUnit.MICROS);
  }

  @Override
  public CatalogSummary definitions() {
    return CatalogSummaries.of(runner.current().catalog().objects());
  }

  @Override
  public void restartSequence(String name, long next) {
    runner.apply(
        instance -> {
          for (CatalogObject object : instance.catalog().objects()) {
            if (object instanceof CatalogObject.Sequence sequence && sequence.name().equals(name)) {
              sequence.state().set(name, next, false);
            }
          }
        });
  }

  @Override
  public LockInspection locks() {
    return new LockInspector(runner);
  }

  @Override
  public boolean isEmpty() {
    return runner.current().catalog().objects().isEmpty();
  }

  @Override
  public boolean hasFreshSessions() {
    return runner.current().hasFreshSessions();
  }

  @Override
  public Template toTemplate() {
    if (!runner.current().sessions().isEmpty()) {
      throw new IllegalStateException("a connection is still open");
    }
    Instance state = runner.current();
    state.freeze();
    return () -> new LocalDatabase(state);
  }

  @Override
  public void close() {
    Instance instance = runner.current();
    while (!instance.scheduler().isIdle()) {
      instance.sessions().forEach(SqlSession::cancel);
    }
  }
}
