package dev.isodiff.family;

import dev.isodiff.engine.Engine;

/** A database that runs inside isodiff's own process. */
public non-sealed interface BuiltInFamily extends Family {
  /** A new engine, which reports call by that id. */
  Engine create(String id);
}
