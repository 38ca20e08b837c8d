package dev.isodiff.textbook.protocol;

import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.protocol.LockingScheduler.Policy;

/** The ways to control concurrency that courses teach. */
public enum Protocol {
  TWO_PHASE_LOCKING("2pl"),
  WAIT_DIE("wait-die"),
  WOUND_WAIT("wound-wait"),
  TIMESTAMP("timestamp"),
  HIERARCHICAL("hierarchical"),
  READ_UNCOMMITTED("read-uncommitted"),
  READ_COMMITTED("read-committed"),
  REPEATABLE_READ("repeatable-read"),
  SERIALIZABLE("serializable");

  private final String id;

  Protocol(String id) {
    this.id = id;
  }

  /** The spelling in JSON. */
  public String id() {
    return id;
  }

  public ProtocolTrace simulate(Schedule schedule) {
    Scheduler scheduler =
        switch (this) {
          case TWO_PHASE_LOCKING -> detecting(schedule, LockRule.ITEMS);
          case WAIT_DIE -> new LockingScheduler(schedule, LockRule.ITEMS, Policy.WAIT_DIE);
          case WOUND_WAIT -> new LockingScheduler(schedule, LockRule.ITEMS, Policy.WOUND_WAIT);
          case TIMESTAMP -> new TimestampScheduler(schedule);
          case HIERARCHICAL -> detecting(schedule, LockRule.HIERARCHY);
          case READ_UNCOMMITTED -> detecting(schedule, LockRule.NO_READ_LOCKS);
          case READ_COMMITTED -> detecting(schedule, LockRule.BRIEF_READ_LOCKS);
          case REPEATABLE_READ -> detecting(schedule, LockRule.READ_LOCKS_ON_ROWS);
          case SERIALIZABLE -> detecting(schedule, LockRule.READ_LOCKS_ON_TABLES);
        };
    return new ProtocolTrace(this, scheduler.simulate());
  }

  private static Scheduler detecting(Schedule schedule, LockRule rule) {
    return new LockingScheduler(schedule, rule, Policy.DETECT);
  }
}
