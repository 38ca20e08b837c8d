package dev.isodiff.family.mysql;

import dev.isodiff.engine.scratch.ScratchAdapter;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** One product's way of telling who waits for whom. */
public interface WaitReader {
  /** Lists InnoDB's transactions. It needs the privilege PROCESS. */
  String INNODB_STATUS = "SHOW ENGINE INNODB STATUS";

  /** A thread takes such a state only after it has checked for deadlock. */
  Pattern METADATA_WAIT = Pattern.compile("Waiting for .* lock|User lock");

  /** As {@link ScratchAdapter#waits}. */
  Map<Long, ScratchAdapter.Blocked> waits(
      List<MysqlConnection> inFlight, List<MysqlConnection> sessions);
}
