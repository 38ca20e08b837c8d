package dev.isodiff.report.explore;

import dev.isodiff.analysis.explore.ExploreProgress;
import dev.isodiff.analysis.explore.OutcomeGroup;
import dev.isodiff.analysis.explore.Problem;
import dev.isodiff.report.Text;
import dev.isodiff.report.terminal.ProgressBar;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Tells how the searches go. A terminal gets a bar; a pipe or a log gets a line now and then. A
 * search that is over within a second gets neither.
 */
public final class ProgressPrinter implements ExploreProgress {
  private static final int PERCENT = 100;

  /** Before this, a search may well be a short one, and its pace says little. */
  private static final Duration BEFORE_TELLING = Duration.ofSeconds(1);

  private static final Duration FIRST_PAUSE = Duration.ofSeconds(5);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);

  private final ProgressBar bar;
  private final boolean isTerminal;
  private final Consumer<String> lines;
  private final boolean namesScenario;

  /** What is to be told if the search turns out to be a long one. */
  private final List<String> heldBack = new ArrayList<>();

  private long startedAt;
  private boolean isLong;
  private boolean toldWrong;
  private boolean toldDeadlock;
  private Duration nextLine = Duration.ZERO;

  /** With {@code namesScenario}, each line starts with the scenario, since there are several. */
  public ProgressPrinter(
      ProgressBar bar, boolean isTerminal, Consumer<String> lines, boolean namesScenario) {
    this.bar = bar;
    this.isTerminal = isTerminal;
    this.lines = lines;
    this.namesScenario = namesScenario;
  }

  @Override
  public synchronized void begins(Search search) {
    startedAt = System.nanoTime();
    nextLine = FIRST_PAUSE;
    isLong = false;
    toldWrong = false;
    toldDeadlock = false;
    heldBack.clear();
    tell(
        search, "searching " + OrderCounts.ordersRoughly(search.orders()) + ", the simplest first");
  }

  @Override
  public synchronized void runsEveryOrder(Search search, String reason) {
    tell(search, "running every order, since " + reason + "; --time sets a limit");
  }

  @Override
  public synchronized void found(Search search, OutcomeGroup outcome) {
    boolean deadlocks = outcome.problems().contains(Problem.DEADLOCK);
    if ((outcome.isWrong() && !toldWrong) || (deadlocks && !toldDeadlock)) {
      toldWrong |= outcome.isWrong();
      toldDeadlock |= deadlocks;
      tell(
          search,
          "found an order that %s: %s"
              .formatted(
                  outcome.isWrong() ? "goes wrong" : "deadlocks",
                  String.join(" ", outcome.example().sessions())));
    }
  }

  @Override
  public synchronized void show(Status status) {
    Duration spent = Duration.ofNanos(System.nanoTime() - startedAt);
    if (!isLong && spent.compareTo(BEFORE_TELLING) >= 0) {
      isLong = true;
      heldBack.forEach(this::print);
    }
    String line = nameOf(status.search()) + ": " + inWords(status, spent);
    if (isTerminal) {
      double share =
          status
              .share()
              .orElse(status.covered().doubleValue() / status.search().orders().doubleValue());
      bar.show((long) (share * PERCENT), PERCENT, line);
    } else if (spent.compareTo(nextLine) >= 0) {
      nextLine = spent.plus(spent.compareTo(LONGEST_PAUSE) < 0 ? spent : LONGEST_PAUSE);
      print(line);
    }
  }

  private void tell(Search search, String news) {
    String line = nameOf(search) + ": " + news;
    if (isLong) {
      print(line);
    } else {
      heldBack.add(line);
    }
  }

  private void print(String line) {
    bar.wipe();
    lines.accept(line);
  }

  private String nameOf(Search search) {
    return (namesScenario ? search.scenario() + ", " : "")
        + search.engine().id()
        + ", "
        + search.level().words();
  }

  private String inWords(Status status, Duration spent) {
    double share = status.share().orElse(0);
    int switches = status.switches().orElse(0);
    return OrderCounts.orders(status.covered())
        + " in "
        + Text.count(status.runs(), "run")
        + (switches > 0 ? ", all with " + OrderCounts.upToSwitches(switches) : "")
        + (isLong && share > 0
            ? ", at most "
                + roughly((double) spent.toMillis() / 1000 * (1 - share) / share)
                + " left"
            : "");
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
