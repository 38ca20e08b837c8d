package dev.isodiff.analysis.verdict;

import dev.isodiff.scenario.ErrorKind;
import java.util.List;

/** Something that an engine did to keep concurrent transactions apart. */
public sealed interface Prevention {
  int step();

  String session();

  /** A read did not see what that other session had already written; a replay shows it would. */
  record SnapshotRead(int step, String session, String writer) implements Prevention {}

  /** A statement waited for those sessions, and then went on. */
  record Waited(int step, String session, List<String> blockedBy) implements Prevention {
    public Waited {
      blockedBy = List.copyOf(blockedBy);
    }
  }

  /** A statement failed because of another transaction. */
  record Aborted(int step, String session, ErrorKind kind) implements Prevention {}
}
