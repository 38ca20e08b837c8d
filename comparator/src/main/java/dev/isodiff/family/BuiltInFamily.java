package dev.isodiff.family;

import dev.isodiff.engine.Engine;

/** The reference engine, which reports treat as a model of a server. There is only one. */
public non-sealed interface BuiltInFamily extends Family {
  /** A new engine, which reports call by that id. */
  Engine create(String id);
}
