package dev.isodiff.provision.url;

import dev.isodiff.engine.EngineInfo;

/** A server that the user gave by URL. isodiff did not start it, and does not stop it. */
public record ExternalServer(Endpoint endpoint) implements Server {
  @Override
  public EngineInfo.Source source() {
    return EngineInfo.Source.URL;
  }

  @Override
  public void close() {}
}
