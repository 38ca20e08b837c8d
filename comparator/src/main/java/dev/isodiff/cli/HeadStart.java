package dev.isodiff.cli;

import dev.isodiff.report.html.HtmlReport;

/**
 * Does on a second core, while the options are still being read, what a short run would otherwise
 * stop for: the JVM's first linking of a record's methods, and the loading of the templates.
 */
final class HeadStart extends Thread {
  private record Sample(String text, int number, boolean flag) {}

  HeadStart() {
    super("head-start");
    setDaemon(true);
  }

  @Override
  public void run() {
    Sample sample = new Sample("", 0, false);
    var unused = sample.equals(new Sample("", sample.hashCode(), false));
    HtmlReport.prepare();
  }
}
