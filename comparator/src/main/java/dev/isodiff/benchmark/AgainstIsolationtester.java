package dev.isodiff.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.isodiff.benchmark.Measurement.Median;
import dev.isodiff.benchmark.Measurement.Threshold;
import dev.isodiff.benchmark.Measurement.Unit;
import dev.isodiff.provision.EngineSpec;
import dev.isodiff.provision.Provisioner;
import dev.isodiff.provision.ServerMode;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.url.Endpoint;
import dev.isodiff.provision.url.Server;
import dev.isodiff.report.explore.ExploreJson;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows whose baseline is isolationtester. They share one server, and one timing of it. */
final class AgainstIsolationtester implements AutoCloseable {
  private static final String ENGINE = "postgres";

  /** What isolationtester took, and what it printed. */
  private record Baseline(Median side, Path transcript) {}

  private final Host host;
  private final WorkDirectory workDirectory;
  private final Stopwatch stopwatch;
  private final Path isolationtester;
  private final Workload workload;
  private final String file;
  private final Server server;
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
    EngineSpec postgres = EngineSpec.parseAll(List.of(ENGINE)).get(0);
    server = new Provisioner(ServerMode.EMBEDDED, host).start(postgres).orElseThrow();
  }

  Measurement specOnReference() throws IOException, NoRatioException {
    Program spec = workDirectory.isodiff("`spec -e reference`", "spec", file, "-e", "reference");
    return compare(spec, () -> requireSameTranscript(spec), Threshold.timesFaster(50));
  }

  Measurement specOnPostgres() throws IOException, NoRatioException {
    Program spec = workDirectory.isodiff("`spec` on PostgreSQL", "spec", file, "-e", engine());
    return compare(spec, () -> requireSameTranscript(spec), Threshold.timesFaster(1));
  }

  Measurement exploreOnPostgres() throws IOException, NoRatioException {
    Program explore =
        workDirectory.isodiff(
            "`explore` on PostgreSQL", "explore", file, "-e", engine(), "-o", WorkDirectory.REPORT);
    IsolationtesterOutcomes printed =
        IsolationtesterOutcomes.read(workload.spec(), baseline().transcript());
    return compare(
        explore,
        () -> printed.requireSameOutcomes(WorkDirectory.report(explore, ExploreJson.FILE)),
        Threshold.timesFaster(2));
  }

  private Measurement compare(Program work, Stopwatch.Check check, Threshold target)
      throws IOException, NoRatioException {
    Median against = baseline().side();
    Median side = stopwatch.time(check, work.with(account())).get(0);
    return new Measurement.Ratio(side, against, Unit.SECONDS, target);
  }

  private Baseline baseline() throws IOException, NoRatioException {
    if (baseline == null) {
      host.progress().accept("Running isolationtester first");
      String uri = server.endpoint().url().substring("jdbc:".length());
      Program tester =
          workDirectory
              .program("isolationtester", List.of(isolationtester.toString(), uri))
              .with(account())
              .withInput(Path.of(file))
              .withErrorsInOutput();
      baseline = new Baseline(stopwatch.time(() -> {}, tester).get(0), tester.output());
    }
    return baseline;
  }

  private String engine() {
    return ENGINE
        + "="
        + server.endpoint().url()
        + "&user="
        + server.endpoint().user().orElseThrow();
  }

  /** The password goes by the environment, where other users cannot read it. */
  private Map<String, String> account() {
    String password = server.endpoint().password().orElseThrow();
    return Map.of(
        "PGUSER",
        server.endpoint().user().orElseThrow(),
        "PGPASSWORD",
        password,
        Endpoint.passwordVariable(ENGINE),
        password);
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
