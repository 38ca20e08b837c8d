package dev.isodiff.engine.mysql;

import dev.isodiff.engine.scratch.Scratch;
import java.util.List;
import java.util.Map;

/** One product's way of telling who waits for whom. */
interface WaitReader {
  /** As {@link Scratch#waits}. */
  Map<Long, Scratch.Blocked> waits(List<MysqlLink> inFlight, List<MysqlLink> sessions);
}
