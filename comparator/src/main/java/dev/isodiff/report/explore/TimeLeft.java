package dev.isodiff.report.explore;

import dev.isodiff.analysis.explore.ExploreRunner;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.report.Text;
import dev.isodiff.report.terminal.ProgressBar;
import dev.isodiff.scenario.Level;
import java.time.Duration;

/** Shows how far the exploration of one engine and level has got, and how long it has to go. */
public final class TimeLeft implements ExploreRunner.Progress {
  private static final int PERCENT = 100;

  /** Before this, the pace says more about warming up than about the work. */
  private static final Duration BEFORE_ESTIMATING = Duration.ofSeconds(1);

  private final ProgressBar bar;
  private String current = "";
  private long startedAt;

  public TimeLeft(ProgressBar bar) {
    this.bar = bar;
  }

  @Override
  public void show(EngineInfo engine, Level level, double share, long counted) {
    String name = engine.id() + ", " + level.words();
    if (!name.equals(current)) {
      current = name;
      startedAt = System.nanoTime();
    }
    Duration spent = Duration.ofNanos(System.nanoTime() - startedAt);
    String left =
        spent.compareTo(BEFORE_ESTIMATING) < 0 || share <= 0
            ? ""
            : ", "
                + roughly((double) spent.toMillis() / 1000 * Math.max(0, 1 - share) / share)
                + " left";
    bar.show((long) (share * PERCENT), PERCENT, name + ": " + Text.count(counted, "order") + left);
  }

  private static String roughly(double seconds) {
    if (seconds < 100) {
      return (long) Math.ceil(seconds) + " s";
    }
    if (seconds < 6000) {
      return Math.round(seconds / 60) + " min";
    }
    return seconds < 200_000
        ? Math.round(seconds / 3600) + " h"
        : Text.count(Math.round(seconds / 86_400), "day");
  }
}
