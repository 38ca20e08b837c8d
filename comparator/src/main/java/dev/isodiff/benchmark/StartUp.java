package dev.isodiff.benchmark;

import dev.isodiff.benchmark.Figure.Side;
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

  static Figure measure(Workbench workbench, Stopwatch stopwatch)
      throws IOException, NoRatioException {
    Path file = workbench.write(SCENARIO + ".sql", Catalogue.find(SCENARIO).orElseThrow().source());
    Program logged = run(workbench, file);
    logged.with(Workbench.javaOptions("-Xlog:class+load:file=" + CLASS_LOG)).run();
    Matcher needless = NEEDLESS_CLASS.matcher(Programs.read(logged.file(CLASS_LOG)));
    if (needless.find()) {
      throw new NoRatioException("the run loaded " + needless.group());
    }

    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Program bare = workbench.program("`java -version`", List.of(java.toString(), "-version"));
    Program run = run(workbench, file);
    List<Side> sides = stopwatch.time(() -> requireResults(run), run, bare);
    return new Figure.Ratio(
        sides.get(0), sides.get(1), Figure.Unit.SECONDS, Figure.Target.atMost(15));
  }

  private static Program run(Workbench workbench, Path file) throws IOException {
    return workbench.isodiff(
        "`run FILE -e reference`",
        "run",
        file.toString(),
        "-e",
        "reference",
        "-o",
        Workbench.REPORT);
  }

  /** The exit status has shown that the expect lines hold, provided that there was a run. */
  private static void requireResults(Program run) throws IOException, NoRatioException {
    if (!Workbench.report(run, ResultsJson.FILE).at("/runs/0/serializable").isBoolean()) {
      throw new NoRatioException(ResultsJson.FILE + " holds no run with a verdict");
    }
  }
}
