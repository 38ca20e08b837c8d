package dev.isodiff.report;

import java.io.IOException;
import java.io.Writer;

/** The text of one file of a report, produced when it is written. */
@FunctionalInterface
public interface Content {
  void writeTo(Writer out) throws IOException;
}
