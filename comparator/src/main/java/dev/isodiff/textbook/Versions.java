package dev.isodiff.textbook;

import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.Operation.Action;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The textbook's database: a read sees the latest write, and an abort takes its writes back. */
public final class Versions {
  /**
   * What a row or a plain item holds.
   *
   * @param write the write that it shows; empty for the initial value
   */
  public record Version(Item item, Optional<Access> write) {}

  private final Schedule schedule;
  private final Map<Item, List<Access>> writes = new HashMap<>();

  public Versions(Schedule schedule) {
    this.schedule = schedule;
  }

  public void write(Access write) {
    for (Item part : schedule.parts(write.item())) {
      writes.computeIfAbsent(part, item -> new ArrayList<>()).add(write);
    }
  }

  public void undo(int transaction) {
    writes.values().forEach(list -> list.removeIf(write -> write.transaction() == transaction));
  }

  /** The latest version of each part of the item that exists now. */
  public List<Version> read(Item item) {
    return latest(item).stream().filter(version -> exists(version.item())).toList();
  }

  /** As {@link #read}, with the rows not yet inserted: to miss a row is to read it too. */
  public List<Version> latest(Item item) {
    List<Version> versions = new ArrayList<>();
    for (Item part : schedule.parts(item)) {
      List<Access> history = writes.getOrDefault(part, List.of());
      Optional<Access> last =
          history.isEmpty() ? Optional.empty() : Optional.of(history.get(history.size() - 1));
      versions.add(new Version(part, last));
    }
    return versions;
  }

  private boolean exists(Item part) {
    return schedule.existsAtStart(part)
        || writes.getOrDefault(part, List.of()).stream()
            .anyMatch(write -> write.action() == Action.INSERT);
  }
}
