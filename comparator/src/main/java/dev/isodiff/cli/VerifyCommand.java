package dev.isodiff.cli;

import dev.isodiff.analysis.verify.DifferentialTester;
import dev.isodiff.analysis.verify.Trial;
import dev.isodiff.analysis.verify.TrialCounts;
import dev.isodiff.analysis.verify.TrialResult;
import dev.isodiff.analysis.verify.Verification;
import dev.isodiff.analysis.verify.random.RandomScenarios;
import dev.isodiff.analysis.verify.random.Theme;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.family.Families;
import dev.isodiff.provision.EngineSpec;
import dev.isodiff.provision.RunningEngines;
import dev.isodiff.report.OutputFolder;
import dev.isodiff.report.terminal.ProgressBar;
import dev.isodiff.report.terminal.Style;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.report.verify.VerifyReport;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.load.Loaded;
import dev.isodiff.scenario.load.ScenarioLoader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Holds the reference engine against real PostgreSQL, and shrinks each mismatch.",
    footer = {"Example:", "  isodiff verify --random 1000 --seed 7"})
final class VerifyCommand implements Callable<Integer> {
  private static final int LARGEST_NUMBER = 1_000_000_000;

  private final Console console;

  @Parameters(
      paramLabel = "PATH",
      description = "Scenario files, specs or folders. Default: the catalogue, unless --random.")
  private List<String> paths = new ArrayList<>();

  @Option(names = "--random", paramLabel = "N", description = "Generates so many scenarios.")
  private @Nullable Integer random;

  @Option(
      names = "--theme",
      paramLabel = "NAME",
      description = "Keeps them to one feature, such as triggers.")
  private @Nullable String themeName;

  @Option(names = "--seed", paramLabel = "S", description = "Their seed. Default: a new one.")
  private @Nullable Long seed;

  @Option(names = "--start", paramLabel = "I", description = "The first one's index. Default: 1.")
  private int start = 1;

  @Option(names = "--stop-after", paramLabel = "N", description = "Stops at so many mismatches.")
  private int stopAfter = LARGEST_NUMBER;

  @Option(names = "--messages", description = "Compares the wording of errors and notices too.")
  private boolean messages;

  @Mixin
  final EngineOptions engines = new EngineOptions(List.of(Families.builtIn(), Families.modelled()));

  @Mixin final LevelOptions levels = new LevelOptions();
  @Mixin final WrittenForOption writtenFor = new WrittenForOption();
  @Mixin final OutputOption output = new OutputOption();

  VerifyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    checkNumbers();
    List<EngineSpec> pair = candidateAndOracle();
    List<Level> randomLevels = levels.or(List.of(Level.DEFAULT));
    Loaded loaded =
        paths.isEmpty() && random != null
            ? new Loaded(List.of(), List.of())
            : ScenarioLoader.load(paths, writtenFor.flavor());
    loaded.scenarios().forEach(console::tellReading);
    loaded.problems().forEach(console::error);
    if (loaded.scenarios().isEmpty() && random == null) {
      return ExitStatus.BAD_INPUT;
    }
    OutputFolder folder = new OutputFolder(output.folder());
    folder.checkWritable(List.of());

    TrialCounts counts;
    try (RunningEngines running = RunningEngines.startAll(pair, engines.provisioner(console))) {
      loaded =
          WrittenForOption.translate(
              loaded, running.engines(), engines.provisioner(console), console);
      counts = verify(running.engines(), written(loaded), randomLevels, folder);
    }
    if (counts.trials() > 0 && counts.count(TrialResult.Unsupported.class) == counts.trials()) {
      console.warn("no scenario was verified to its end: each has SQL that an engine lacks");
    }
    if (counts.count(TrialResult.Mismatch.class) > 0) {
      return ExitStatus.CHECK_FAILED;
    }
    boolean allRan = loaded.problems().isEmpty() && counts.count(TrialResult.Refused.class) == 0;
    return allRan ? ExitStatus.OK : ExitStatus.BAD_INPUT;
  }

  private TrialCounts verify(
      List<Engine> pair, List<Trial> written, List<Level> randomLevels, OutputFolder folder)
      throws IOException {
    EngineInfo candidate = pair.get(0).info();
    EngineInfo oracle = pair.get(1).info();
    int count = random == null ? 0 : random;
    long series = seed == null ? ThreadLocalRandom.current().nextInt(LARGEST_NUMBER) : seed;
    Terminal terminal = console.terminal();
    terminal.line(
        "Holding %s against %s (%s %s)%s."
            .formatted(
                candidate.id(),
                oracle.id(),
                oracle.product(),
                oracle.version(),
                count == 0 ? "" : " with --seed " + series),
        Style.PLAIN);
    terminal.blankLine();

    VerifyReport report = new VerifyReport(terminal, folder, candidate.id(), oracle.id());
    Progress progress = new Progress(written.size() + (long) count * randomLevels.size(), report);
    Verification verification =
        new Verification(
            new DifferentialTester(pair.get(0), pair.get(1), messages), stopAfter, progress::add);
    Optional<Theme> theme = Optional.ofNullable(themeName).flatMap(Theme::named);
    Stream<Trial> generated =
        IntStream.range(start, start + count)
            .boxed()
            .flatMap(
                index ->
                    randomLevels.stream()
                        .map(
                            level ->
                                theme.isPresent()
                                    ? RandomScenarios.trial(theme.get(), series, index, level)
                                    : RandomScenarios.trial(series, index, level)));
    try {
      verification.verifyWritten(written.iterator());
      verification.verifyGenerated(generated.iterator());
    } finally {
      // What was found before Ctrl-C, or before the server was lost, is still worth having.
      progress.bar.close();
      report.finish(verification.counts());
    }
    return verification.counts();
  }

  private void checkNumbers() {
    if (random == null && (seed != null || start != 1)) {
      throw new UsageException("--seed and --start need --random N");
    }
    if (themeName != null && (random == null || !Theme.NAMES.contains(themeName))) {
      throw new UsageException(
          "--theme needs --random N, and takes one of " + String.join(", ", Theme.NAMES));
    }
    requireCount("--random", random == null ? 1 : random);
    requireCount("--start", start);
    requireCount("--stop-after", stopAfter);
  }

  private static void requireCount(String option, int number) {
    if (number < 1 || number > LARGEST_NUMBER) {
      throw new UsageException(option + " takes a number from 1 to " + LARGEST_NUMBER);
    }
  }

  /** The reference engine is always the candidate, and is understood if one server is named. */
  private List<EngineSpec> candidateAndOracle() {
    List<EngineSpec> pair = new ArrayList<>(engines.specs());
    EngineSpec reference = new EngineSpec.BuiltIn(Families.builtIn());
    if (pair.remove(reference) || pair.size() == 1) {
      pair.add(0, reference);
    }
    if (pair.size() == 1) {
      pair.addAll(EngineSpec.parseAll(List.of(reference.family().flavor().id())));
    }
    if (pair.size() > 2
        || pair.stream()
            .anyMatch(spec -> !spec.family().flavor().equals(reference.family().flavor()))) {
      throw new UsageException(
          "--engine: verify holds one engine against one PostgreSQL; to compare others, use run");
    }
    return pair;
  }

  private List<Trial> written(Loaded loaded) {
    List<Trial> trials = new ArrayList<>();
    for (Scenario scenario : loaded.scenarios()) {
      for (Level level :
          levels.or(paths.isEmpty() ? List.of(Level.values()) : List.of(scenario.level()))) {
        trials.add(new Trial(scenario.name(), level, scenario.script()));
      }
    }
    return trials;
  }

  /** Keeps the bar out of the way of what the report prints. */
  private final class Progress {
    private final long total;
    private final VerifyReport report;
    private ProgressBar bar = console.progressBar();
    private long done;

    Progress(long total, VerifyReport report) {
      this.total = total;
      this.report = report;
    }

    void add(Trial trial, TrialResult finding) {
      if (VerifyReport.isUrgent(finding)) {
        bar.close();
        bar = console.progressBar();
      }
      report.add(trial, finding);
      bar.show(++done, total, trial.name());
    }
  }
}
