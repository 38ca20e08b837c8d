package dev.isodiff.family;

import dev.isodiff.scenario.Flavor;

/** One kind of database. All that is special to it is reached from here. */
public sealed interface Family permits BuiltInFamily, ServerFamily {
  /** What the user writes after {@code --engine}. */
  String id();

  /** Its name in reports. */
  String product();

  /** Which lines of a script it takes, and how it reads SQL. */
  Flavor flavor();

  /** Whether a command starts it when the user names no engine. */
  boolean runsByDefault();
}
