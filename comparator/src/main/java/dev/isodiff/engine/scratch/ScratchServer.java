package dev.isodiff.engine.scratch;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.namespace.NamespaceRules;
import java.util.List;

/**
 * A running server of one family.
 *
 * @param <C> its kind of connection
 */
public interface ScratchServer<C extends ServerConnection> {
  EngineInfo info();

  NamespaceRules namespaceRules();

  Interference interference();

  Warnings warnings();

  /**
   * Where the results of that engine, which runs on this server, may not be those of a current
   * server with default settings. It is asked once, before the first run.
   */
  List<String> caveats(Engine engine);

  /** How many runs it can take at once. */
  int parallelism();

  /** Creates empty scratch space. Any thread may call it. */
  ScratchAdapter<C> createScratch(Workspace.Purpose purpose);

  void close();
}
