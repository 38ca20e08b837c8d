package dev.isodiff.report.stress;

import dev.isodiff.analysis.stress.LoadResult;
import dev.isodiff.analysis.stress.StressPlan;
import dev.isodiff.analysis.stress.StressRunner;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.report.Text;
import dev.isodiff.report.terminal.ProgressBar;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** Says what load is to come, and shows how far it has got. */
public final class LoadProgress implements StressRunner.Progress {
  private final StressPlan plan;
  private final Duration total;
  private final ProgressBar bar;
  private final Consumer<String> log;

  /** The log gets a line for each measurement, for when there is no terminal to draw the bar on. */
  public LoadProgress(
      StressPlan plan, List<EngineInfo> engines, ProgressBar bar, Consumer<String> log) {
    this.plan = plan;
    this.bar = bar;
    this.log = log;
    total = engines.stream().map(plan::timeOn).reduce(Duration.ZERO, Duration::plus);
  }

  /** What is about to happen to that engine's server. */
  public static String announcement(StressPlan plan, EngineInfo engine) {
    String load =
        "%s%s at full speed, for %s in all"
            .formatted(
                plan.clients().size() > 1 ? "up to " : "",
                Text.count(plan.mostClients(), "client"),
                Figures.seconds(plan.timeOn(engine)));
    return engine.source() == EngineInfo.Source.URL
        ? "%s is your own server, and is about to get %s. They work in scratch space, which is dropped afterwards, but they slow down whatever else runs there. Ctrl-C stops them."
            .formatted(engine.id(), load)
        : engine.id() + " gets " + load + ".";
  }

  @Override
  public void running(StressRunner.Load load, Duration done, long committed) {
    String what =
        load.isWarmUp()
            ? "warming up"
            : setting(
                load.scenario(),
                load.level().resolve(load.engine().defaultLevel()),
                load.clients());
    bar.show(
        done.toSeconds(),
        Math.max(1, total.plusMillis(999).toSeconds()),
        "s  %s, %s: %s".formatted(load.engine().id(), what, Text.count(committed, "commit")));
  }

  @Override
  public void measured(LoadResult result) {
    log.accept(
        "Measured %s, %s: %s commits a second"
            .formatted(
                result.engine().id(),
                setting(result.scenario(), result.actualLevel(), result.clients()),
                Figures.amount(result.perSecond())));
  }

  private String setting(Scenario scenario, Level level, int clients) {
    return (plan.scenarios().size() > 1 ? scenario.name() + ", " : "")
        + level.words()
        + ", "
        + Text.count(clients, "client");
  }
}
