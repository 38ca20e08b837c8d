package dev.isodiff.textbook;

import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.Operation.AccessKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The textbook's database: a read sees the latest write, and an abort takes its writes back. */
public final class VersionStore {
  /**
   * What a row or a plain item holds.
   *
   * @param write the write that it shows; empty for the initial value
   */
  public record ItemVersion(DataItem item, Optional<Access> write) {}

  private final Schedule schedule;
  private final Map<DataItem, List<Access>> writes = new HashMap<>();

  public VersionStore(Schedule schedule) {
    this.schedule = schedule;
  }

  public void write(Access write) {
    for (DataItem part : schedule.parts(write.item())) {
      writes.computeIfAbsent(part, item -> new ArrayList<>()).add(write);
    }
  }

  public void undo(int transaction) {
    writes.values().forEach(list -> list.removeIf(write -> write.transaction() == transaction));
  }

  /** The latest version of each part of the item that exists now. */
  public List<ItemVersion> read(DataItem item) {
    return latest(item).stream().filter(version -> exists(version.item())).toList();
  }

  /** As {@link #read}, with the rows not yet inserted: to miss a row is to read it too. */
  public List<ItemVersion> latest(DataItem item) {
    List<ItemVersion> versions = new ArrayList<>();
    for (DataItem part : schedule.parts(item)) {
      List<Access> history = writes.getOrDefault(part, List.of());
      Optional<Access> last =
          history.isEmpty() ? Optional.empty() : Optional.of(history.get(history.size() - 1));
      versions.add(new ItemVersion(part, last));
    }
    return versions;
  }

  private boolean exists(DataItem part) {
    return schedule.existsAtStart(part)
        || writes.getOrDefault(part, List.of()).stream()
            .anyMatch(write -> write.action() == AccessKind.INSERT);
  }
}
