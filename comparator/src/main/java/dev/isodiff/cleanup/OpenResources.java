package dev.isodiff.cleanup;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * Servers, scratch space and temporary folders that are in use. Their owner closes them as usual.
 * After Ctrl-C it may be too busy to notice, and another thread then closes them from here.
 */
public final class OpenResources {
  /** Something that any thread may close, at any time and more than once. */
  public interface Resource {
    void close() throws IOException;
  }

  private static final Deque<Resource> OPEN = new ConcurrentLinkedDeque<>();

  private OpenResources() {}

  public static void add(Resource resource) {
    OPEN.add(resource);
  }

  /** Call it only once the resource is closed, so that {@link #closeAll} waits for that. */
  public static void remove(Resource resource) {
    OPEN.remove(resource);
  }

  /** Closes them, the newest first, and returns why some could not be closed. */
  public static List<Exception> closeAll() {
    List<Exception> failures = new ArrayList<>();
    for (Resource next = OPEN.pollLast(); next != null; next = OPEN.pollLast()) {
      try {
        next.close();
      } catch (IOException | RuntimeException e) {
        failures.add(e);
      }
    }
    return failures;
  }
}
