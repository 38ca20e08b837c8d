package dev.isodiff.textbook.theory;

import dev.isodiff.textbook.Operation;
import dev.isodiff.textbook.Operation.Abort;
import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.VersionStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Whether a schedule is recoverable, cascadeless and strict. Each field is empty if its property
 * holds. Otherwise it holds the first violation: an uncommitted write, and the access that saw or
 * overwrote it.
 *
 * @param unrecoverable a read whose transaction commits though the writer has not
 * @param cascading a read of an uncommitted write
 * @param notStrict a read or an overwrite of an uncommitted write
 */
public record Recoverability(
    Optional<Conflict> unrecoverable, Optional<Conflict> cascading, Optional<Conflict> notStrict) {

  static Recoverability of(Schedule schedule) {
    List<Conflict> dirty = dirtyAccesses(schedule);
    List<Conflict> dirtyReads = dirty.stream().filter(met -> !met.second().writes()).toList();
    return new Recoverability(
        dirtyReads.stream().filter(read -> commitsTooEarly(read, schedule)).findFirst(),
        dirtyReads.stream().findFirst(),
        dirty.stream().findFirst());
  }

  private static List<Conflict> dirtyAccesses(Schedule schedule) {
    List<Conflict> dirty = new ArrayList<>();
    VersionStore versions = new VersionStore(schedule);
    for (Operation operation : schedule.operations()) {
      if (operation instanceof Abort) {
        versions.undo(operation.transaction());
      } else if (operation instanceof Access access) {
        versions.latest(access.item()).stream()
            .flatMap(version -> version.write().stream())
            .filter(write -> write.transaction() != access.transaction())
            .filter(write -> schedule.end(write.transaction()).step() > access.step())
            .forEach(write -> dirty.add(new Conflict(write, access)));
        if (access.writes()) {
          versions.write(access);
        }
      }
    }
    return dirty;
  }

  private static boolean commitsTooEarly(Conflict read, Schedule schedule) {
    int writer = read.first().transaction();
    int reader = read.second().transaction();
    return schedule.commits(reader)
        && (!schedule.commits(writer) || schedule.end(writer).step() > schedule.end(reader).step());
  }
}
