package dev.isodiff.provision.url;

import dev.isodiff.engine.EngineInfo;

/** A database server that answers. */
public interface Server extends AutoCloseable {
  Endpoint endpoint();

  EngineInfo.Source source();

  /** Stops the server and removes its data, if it is ours. */
  @Override
  void close();
}
