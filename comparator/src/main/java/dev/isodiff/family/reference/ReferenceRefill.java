package dev.isodiff.family.reference;

import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.footprint.Filling;
import dev.isodiff.scenario.Level;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives a workspace's tables their first rows again, while its sessions stay connected. */
final class ReferenceRefill implements Runnable {
  private final ReferenceWorkspace workspace;
  private final Filling filling;
  private final Session session;

  /** Null until the tables are there. */
  private @Nullable List<String> requests;

  ReferenceRefill(ReferenceWorkspace workspace, Filling filling) {
    this.workspace = workspace;
    this.filling = filling;
    session = workspace.connect("refill", Level.DEFAULT);
  }

  @Override
  public void run() {
    if (requests == null) {
      requests = requests(workspace.database().tables().keySet());
    }
    requests.forEach(this::require);
  }

  private void require(String request) {
    Result result = workspace.execute(session, request).last();
    session.takeNotices();
    if (result instanceof Result.Failure failure) {
      throw new EngineException("the tables could not be filled again: " + failure.message());
    }
    if (result instanceof Result.Unsupported unsupported) {
      throw new EngineException("the tables could not be filled again: " + unsupported.construct());
    }
  }

  private List<String> requests(Set<String> tables) {
    if (tables.isEmpty()) {
      return List.of();
    }
    return filling.after(
        tables.stream()
            .map(name -> '"' + name.replace("\"", "\"\"") + '"')
            .collect(joining(", ", "TRUNCATE ", " RESTART IDENTITY")));
  }
}
