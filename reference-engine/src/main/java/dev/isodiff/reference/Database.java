package dev.isodiff.reference;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.session.Instance;
import dev.isodiff.reference.session.Session;
import dev.isodiff.reference.settings.Settings;
import dev.isodiff.reference.task.WorkMeter;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** An in-memory database that behaves as PostgreSQL 18 does. One thread drives it. */
public final class Database implements AutoCloseable {
  /** The release of PostgreSQL that the engine is held against. */
  public static final String POSTGRES_VERSION = "18";

  private static final long USUAL_FIRST_XID = 100;

  /** A little over two seconds, so that a time changes at every precision down to the second. */
  private static final long CLOCK_SHIFT_MICROSECONDS = 2_345_678;

  private final Timeline timeline;

  /** A database's whole state, from which any number of threads may start copies. */
  public static final class Image {
    private final Instance state;

    private Image(Instance state) {
      this.state = state;
    }

    public Database open() {
      return new Database(state);
    }
  }

  public Database() {
    this(USUAL_FIRST_XID);
  }

  /** An id just below 2^32 makes the ids wrap around. The clock starts at the real time. */
  public Database(long firstTransactionId) {
    this(firstTransactionId, WorkMeter.STATEMENT_STEPS);
  }

  Database(long firstTransactionId, long stepLimit) {
    this(new Instance(firstTransactionId, System.currentTimeMillis() * 1000, stepLimit));
  }

  private Database(Instance start) {
    timeline = new Timeline(start);
  }

  /** A database with other transaction ids, random values and times for each number but 0. */
  public static Database variant(int number) {
    long start = System.currentTimeMillis() * 1000 + number * CLOCK_SHIFT_MICROSECONDS;
    return new Database(
        new Instance(USUAL_FIRST_XID + 100_000L * number, start, WorkMeter.STATEMENT_STEPS)
            .vary(number));
  }

  /** Takes parameters as SET does, and makes them the session's defaults. */
  public Connection connect(Map<String, String> parameters) {
    return new Connection(timeline, timeline.connect(Settings.starting(parameters)));
  }

  /**
   * Starts to record what happens, before any connection is open. From then on each request costs a
   * thread switch.
   */
  public Observation observe(Observation.Limits limits) {
    return new Observation(timeline.pin(), limits);
  }

  /** Lets that much virtual time pass, or less if a request ends meanwhile. */
  public void advance(Duration time) {
    long microseconds = time.toNanos() / 1000;
    timeline.apply(instance -> instance.scheduler().advance(microseconds));
  }

  /** The committed rows of every table, by name. */
  public SortedMap<String, Response.Rows> tables() {
    SortedMap<String, Response.Rows> tables = new TreeMap<>();
    timeline.present().tables().forEach((name, rows) -> tables.put(name, Response.Rows.of(rows)));
    return tables;
  }

  /** The time by its virtual clock. */
  public Instant now() {
    return Instant.EPOCH.plus(timeline.present().scheduler().now(), ChronoUnit.MICROS);
  }

  /** Its tables' keys and defaults, and its sequences. No transaction may be open. */
  public Definitions definitions() {
    return Definitions.of(timeline.present().catalog().objects());
  }

  /** Makes that sequence give that number next, as {@code setval} does, but in no transaction. */
  public void restartSequence(String name, long next) {
    timeline.apply(
        instance -> {
          for (CatalogObject object : instance.catalog().objects()) {
            if (object instanceof CatalogObject.Sequence sequence && sequence.name().equals(name)) {
              sequence.counter().set(name, next, false);
            }
          }
        });
  }

  /** Whether it has no table or other object. */
  public boolean isEmpty() {
    return timeline.present().catalog().objects().isEmpty();
  }

  /** Whether no session has begun, set, prepared or locked anything. */
  public boolean hasFreshSessions() {
    return timeline.present().hasFreshSessions();
  }

  /** Ends this database, and gives its state. No connection may be open. */
  public Image freeze() {
    if (!timeline.present().sessions().isEmpty()) {
      throw new IllegalStateException("a connection is still open");
    }
    return new Image(timeline.present());
  }

  /** Lets go of the threads of statements that still wait. */
  @Override
  public void close() {
    Instance instance = timeline.present();
    while (!instance.scheduler().isIdle()) {
      instance.sessions().forEach(Session::cancel);
    }
  }
}
