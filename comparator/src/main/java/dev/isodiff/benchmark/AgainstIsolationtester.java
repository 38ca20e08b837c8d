package dev.isodiff.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.isodiff.benchmark.Measurement.Median;
import dev.isodiff.benchmark.Measurement.Threshold;
import dev.isodiff.benchmark.Measurement.Unit;
import dev.isodiff.provision.host.Host;
import dev.isodiff.report.explore.ExploreJson;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows whose baseline is isolationtester. They share one server, and one timing of it. */
final class AgainstIsolationtester implements AutoCloseable {
  /** What isolationtester took, and what it printed. */
  private record Baseline(Median side, Path transcript) {}

  private final Host host;
  private final WorkDirectory workDirectory;
  private final Stopwatch stopwatch;
  private final Path isolationtester;
  private final Workload workload;
  private final String file;
  private final SharedPostgres server;
  private @Nullable Baseline baseline;

  AgainstIsolationtester(
      Host host, Benchmark.Options settings, WorkDirectory workDirectory, Stopwatch stopwatch)
      throws IOException {
    this.host = host;
    this.workDirectory = workDirectory;
    this.stopwatch = stopwatch;
    isolationtester = settings.isolationtester().orElseThrow().toAbsolutePath();
    workload = settings.workload().orElseThrow();
    file = workDirectory.write("workload.spec", workload.text()).toString();
    server = new SharedPostgres(host);
  }

  Measurement specOnReference() throws IOException, NoRatioException {
    Program spec = workDirectory.isodiff("`spec -e reference`", "spec", file, "-e", "reference");
    return compare(spec, () -> requireSameTranscript(spec), Threshold.timesFaster(50));
  }

  Measurement specOnPostgres() throws IOException, NoRatioException {
    Program spec =
        workDirectory.isodiff("`spec` on PostgreSQL", "spec", file, "-e", server.engine());
    return compare(spec, () -> requireSameTranscript(spec), Threshold.timesFaster(1));
  }

  Measurement exploreOnPostgres() throws IOException, NoRatioException {
    return explore("`explore` on PostgreSQL", server.engine(), Threshold.timesFaster(2));
  }

  Measurement exploreOnReference() throws IOException, NoRatioException {
    return explore("`explore -e reference`", "reference", Threshold.timesFaster(100));
  }

  private Measurement explore(String name, String engine, Threshold target)
      throws IOException, NoRatioException {
    Program explore =
        workDirectory.isodiff(name, "explore", file, "-e", engine, "-o", WorkDirectory.REPORT);
    IsolationtesterOutcomes printed =
        IsolationtesterOutcomes.read(workload.spec(), baseline().transcript());
    return compare(
        explore,
        () -> printed.requireSameOutcomes(WorkDirectory.report(explore, ExploreJson.FILE)),
        target);
  }

  private Measurement compare(Program work, Stopwatch.Check check, Threshold target)
      throws IOException, NoRatioException {
    Median against = baseline().side();
    Median side = stopwatch.time(check, work.with(server.account())).get(0);
    return new Measurement.Ratio(side, against, Unit.SECONDS, target);
  }

  private Baseline baseline() throws IOException, NoRatioException {
    if (baseline == null) {
      host.progress().accept("Running isolationtester first");
      Program tester =
          workDirectory
              .program("isolationtester", List.of(isolationtester.toString(), server.uri()))
              .with(server.account())
              .withInput(Path.of(file))
              .withErrorsInOutput();
      baseline = new Baseline(stopwatch.time(() -> {}, tester).get(0), tester.output());
    }
    return baseline;
  }

  private void requireSameTranscript(Program spec) throws IOException, NoRatioException {
    long offset = Files.mismatch(baseline().transcript(), spec.output());
    if (offset >= 0) {
      throw new NoRatioException(
          "the output differs from isolationtester's in line " + lineAt(offset, spec.output()));
    }
  }

  private static long lineAt(long offset, Path file) throws IOException {
    long line = 1;
    try (BufferedReader bytes = Files.newBufferedReader(file, ISO_8859_1)) {
      for (long position = 0; position < offset; position++) {
        line += bytes.read() == '\n' ? 1 : 0;
      }
    }
    return line;
  }

  @Override
  public void close() {
    server.close();
  }
}
