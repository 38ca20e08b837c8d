package dev.isodiff.engine.scratch;

import java.util.List;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentSkipListSet;

/** One server's warnings, each kept once. They are sorted, since runs end in no fixed order. */
public final class Warnings {
  private final SortedSet<String> messages = new ConcurrentSkipListSet<>();

  /** Any thread may call it. */
  public void add(String message) {
    messages.add(message);
  }

  /** Says that a scratch database or schema is still on the server, and which statement failed. */
  public void addLeftover(String name, String reason, String drop) {
    add(
        "The scratch space %s could not be removed: %s. The next start tries again; or run %s;"
            .formatted(name, reason.replaceFirst("\\.$", ""), drop));
  }

  public List<String> list() {
    return List.copyOf(messages);
  }
}
