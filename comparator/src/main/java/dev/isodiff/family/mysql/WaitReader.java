package dev.isodiff.family.mysql;

import dev.isodiff.engine.scratch.ScratchAdapter;
import java.util.List;
import java.util.Map;

/** One product's way of telling who waits for whom. */
interface WaitReader {
  /** As {@link ScratchAdapter#waits}. */
  Map<Long, ScratchAdapter.Blocked> waits(
      List<MysqlConnection> inFlight, List<MysqlConnection> sessions);
}
