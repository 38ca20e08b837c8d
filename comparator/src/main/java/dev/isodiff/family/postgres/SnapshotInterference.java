package dev.isodiff.family.postgres;

import dev.isodiff.engine.scratch.Interference;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.outline.RunOutline;

/**
 * A transaction in any database keeps newer dead row versions alive. On a full page that decides
 * where the next version goes, and so the order of a scan; and an index built over such versions is
 * not used until they are dead. Besides, a serializable transaction that only reads watches the
 * writers of every database for a safe snapshot.
 */
final class SnapshotInterference implements Interference {
  @Override
  public Risk riskTo(RunOutline script) {
    if (script.has(Trait.READ_ONLY)) {
      return Risk.POSSIBLE;
    }
    if (!script.has(Trait.UPDATES) && !script.has(Trait.DELETES)) {
      return Risk.NONE;
    }
    return script.setupOnlyFillsTables() && script.stepsKeepSchema()
        ? Risk.DEPENDS_ON_TABLES
        : Risk.POSSIBLE;
  }

  @Override
  public boolean affects(RunOutline script, ServerConnection monitor) {
    return RowWidths.read(monitor).mostBytesWrittenBy(script) > RowWidths.ROOM_ON_PAGE;
  }
}
