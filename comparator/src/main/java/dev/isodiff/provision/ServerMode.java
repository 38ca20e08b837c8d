package dev.isodiff.provision;

import java.util.Locale;

/** How the servers that isodiff starts itself are provided. */
public enum ServerMode {
  /** A container where Docker answers and has or can pull the image, else the embedded server. */
  AUTO,
  CONTAINER,
  EMBEDDED;

  /** The spelling on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
