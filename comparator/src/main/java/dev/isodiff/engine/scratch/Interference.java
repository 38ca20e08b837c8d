package dev.isodiff.engine.scratch;

import dev.isodiff.scenario.outline.RunOutline;

/**
 * Tells whether transactions in other databases of the server can change a script's results. They
 * can although they touch none of its tables, chiefly because their snapshots delay the removal of
 * dead rows. A script that they can affect runs alone.
 */
public interface Interference {
  /** What a script's text tells. */
  enum Risk {
    NONE,
    /** The tables' definitions decide it. The steps leave them as the set-up made them. */
    DEPENDS_ON_TABLES,
    POSSIBLE
  }

  Risk riskTo(RunOutline script);

  /** Decides {@link Risk#DEPENDS_ON_TABLES} from the server's catalog, once the set-up has run. */
  boolean affects(RunOutline script, ServerConnection monitor);
}
