package dev.isodiff.engine.scratch;

import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.namespace.ScratchKind;

/**
 * A running server of one product.
 *
 * @param <L> its kind of connection
 */
public interface ScratchServer<L extends ServerConnection> {
  EngineInfo info();

  ScratchKind scratchKind();

  Warnings warnings();

  /** The connection that is in no scratch space. Use it only before the first run. */
  ServerConnection admin();

  /** How many runs it can take at once. */
  int lanes();

  /** Creates empty scratch space. Any thread may call it. */
  ScratchAdapter<L> createScratch(Workspace.Purpose purpose);

  void close();
}
