package dev.isodiff.report.terminal;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Map;

/** A line that shows how far the work has come. A pipe or a log gets nothing. Thread-safe. */
public final class ProgressBar implements AutoCloseable {
  private static final int BAR_WIDTH = 20;
  private static final Duration REDRAW_INTERVAL = Duration.ofMillis(80);
  private static final String CLEAR_LINE = "\r\u001b[K";

  private final Terminal terminal;
  private boolean active;
  private long nextDraw = System.nanoTime();

  public ProgressBar(PrintWriter err, boolean isTerminal, Map<String, String> environment) {
    this.terminal = Terminal.of(err, isTerminal, environment);
    this.active = isTerminal && !"dumb".equals(environment.get("TERM"));
  }

  public synchronized void show(long done, long total, String label) {
    if (!active || System.nanoTime() - nextDraw < 0) {
      return;
    }
    nextDraw = System.nanoTime() + REDRAW_INTERVAL.toNanos();
    int filled = (int) Math.min(BAR_WIDTH, BAR_WIDTH * (double) done / Math.max(total, 1));
    String line =
        "█".repeat(filled)
            + "░".repeat(BAR_WIDTH - filled)
            + " "
            + done
            + "/"
            + total
            + " "
            + label;
    terminal.out().print(CLEAR_LINE + Cells.wrap(line, terminal.width() - 1).get(0));
    terminal.out().flush();
  }

  /** Makes room for a line of text. The next {@link #show} draws the bar below it. */
  public synchronized void wipe() {
    if (active) {
      terminal.out().print(CLEAR_LINE);
      terminal.out().flush();
    }
  }

  /** Wipes the line for good. */
  @Override
  public synchronized void close() {
    wipe();
    active = false;
  }
}
