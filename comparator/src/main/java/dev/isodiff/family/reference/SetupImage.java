package dev.isodiff.family.reference;

import dev.isodiff.engine.LimitException;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.SetupRefusedException;
import dev.isodiff.engine.TableOrder;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.footprint.SetupOutline;
import dev.isodiff.reference.Database;
import dev.isodiff.scenario.Script;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A database as a set-up left it, from which any number of runs can start.
 *
 * @param aside present for a dump or a large set-up
 * @param tables for such a set-up, its tables in {@link TableOrder}
 */
record SetupImage(
    Database.Template template, Optional<SetAside> aside, Map<String, Result.Rows> tables) {
  static SetupImage of(List<String> setup, int variant) throws SetupRefusedException {
    Database database = Database.variant(variant);
    Optional<SetAside> aside = isDump(setup) ? Optional.of(new SetAside()) : Optional.empty();
    ReferenceWorkspace workspace =
        new ReferenceWorkspace(database, Workspace.Purpose.SCENARIO, aside, Map.of());
    workspace.setUp(setup);
    Map<String, Result.Rows> tables = new HashMap<>();
    if (aside.isPresent()) {
      aside.get().endSetUp(database);
      try {
        workspace.tables().forEach((name, rows) -> tables.put(name, TableOrder.sorted(name, rows)));
      } catch (LimitException tooLarge) {
        // The end of each run meets the same limit, and reports it.
        tables.clear();
      }
    }
    return new SetupImage(database.toTemplate(), aside, tables);
  }

  static boolean isDump(List<String> setup) {
    return setup.contains(Script.NEW_SESSION) || SetupOutline.isLarge(setup);
  }

  Workspace open() {
    return new ReferenceWorkspace(template.open(), Workspace.Purpose.SCENARIO, aside, tables);
  }
}
