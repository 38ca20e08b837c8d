package dev.isodiff.server;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import java.util.Map;
import java.util.function.Consumer;

/** Turns the name of an engine into a running one. */
public record Provisioner(
    ServerMode mode, Map<String, String> environment, Consumer<String> progress) {
  /** Starts the engine. Closing it also stops the server, if that is ours. */
  @SuppressWarnings("DoNotCallSuggester")
  public Engine start(EngineSpec spec) {
    throw new EngineException("no provider for " + spec.id() + " yet");
  }
}
