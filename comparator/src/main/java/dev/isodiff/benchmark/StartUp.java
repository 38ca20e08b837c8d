package dev.isodiff.benchmark;

import dev.isodiff.benchmark.Measurement.Median;
import dev.isodiff.provision.host.Programs;
import dev.isodiff.report.json.ResultsJson;
import dev.isodiff.scenario.load.Catalogue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One short scenario on the reference engine, against a JVM that does nothing. */
final class StartUp {
  /** It waits and has expect lines, and the class-data archive is not made from it. */
  static final String SCENARIO = "g0-dirty-write";

  private static final String CLASS_LOG = "classes.txt";
  private static final Pattern NEEDLESS_CLASS =
      Pattern.compile("(org\\.postgresql|com\\.mysql|org\\.testcontainers)\\.\\S+");

  private StartUp() {}

  static Measurement measure(WorkDirectory workDirectory, Stopwatch stopwatch)
      throws IOException, NoRatioException {
    Path file =
        workDirectory.write(SCENARIO + ".sql", Catalogue.find(SCENARIO).orElseThrow().source());
    Program logged = run(workDirectory, file);
    logged.with(WorkDirectory.javaOptions("-Xlog:class+load:file=" + CLASS_LOG)).run();
    Matcher needless = NEEDLESS_CLASS.matcher(Programs.read(logged.file(CLASS_LOG)));
    if (needless.find()) {
      throw new NoRatioException("the run loaded " + needless.group());
    }

    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Program bare = workDirectory.program("`java -version`", List.of(java.toString(), "-version"));
    Program run = run(workDirectory, file);
    List<Median> sides = stopwatch.time(() -> requireResults(run), run, bare);
    return new Measurement.Ratio(
        sides.get(0), sides.get(1), Measurement.Unit.SECONDS, Measurement.Threshold.atMost(15));
  }

  private static Program run(WorkDirectory workDirectory, Path file) throws IOException {
    return workDirectory.isodiff(
        "`run FILE -e reference`",
        "run",
        file.toString(),
        "-e",
        "reference",
        "-o",
        WorkDirectory.REPORT);
  }

  /** The exit status has shown that the expect lines hold, provided that there was a run. */
  private static void requireResults(Program run) throws IOException, NoRatioException {
    if (!WorkDirectory.report(run, ResultsJson.FILE).at("/runs/0/serializable").isBoolean()) {
      throw new NoRatioException(ResultsJson.FILE + " holds no run with a verdict");
    }
  }
}
