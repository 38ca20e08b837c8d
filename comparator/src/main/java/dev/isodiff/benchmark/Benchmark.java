package dev.isodiff.benchmark;

import static java.util.Objects.requireNonNull;

import dev.isodiff.provision.host.Host;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Measures one row after another. Closing it stops its server and removes its files. */
public final class Benchmark implements AutoCloseable {
  /**
   * What is timed.
   *
   * @param workload present for the rows that {@linkplain BenchmarkCase#needsSpec need a spec}
   * @param isolationtester present for the rows that {@linkplain BenchmarkCase#needsIsolationtester
   *     need it}
   * @param pgbench present for the rows against it
   * @param runs how often each side is run, at most
   * @param loadSeconds how long one run of a load takes
   */
  public record Options(
      Path launcher,
      Optional<Workload> workload,
      Optional<Path> checkout,
      Optional<Path> isolationtester,
      Optional<Path> pgbench,
      int runs,
      int loadSeconds) {}

  private final Host host;
  private final Options settings;
  private final Stopwatch stopwatch;
  private final WorkDirectory workDirectory;
  private @Nullable AgainstIsolationtester tester;

  public Benchmark(Host host, Options settings) throws IOException {
    this.host = host;
    this.settings = settings;
    stopwatch = new Stopwatch(settings.runs());
    workDirectory = new WorkDirectory(host, settings.launcher());
  }

  public List<Measurement> measure(BenchmarkCase row) throws IOException {
    if (!row.needsIsolationtester()) {
      stopServer();
    }
    try {
      return switch (row) {
        case SPEC_REFERENCE -> List.of(tester().specOnReference());
        case SPEC_POSTGRES -> List.of(tester().specOnPostgres());
        case EXPLORE_REFERENCE -> List.of(tester().exploreOnReference());
        case EXPLORE_CHECKOUT ->
            ExploreCheckout.measure(settings.checkout().orElseThrow(), workDirectory, stopwatch);
        case EXPLORE_POSTGRES -> List.of(tester().exploreOnPostgres());
        case STRESS_POSTGRES -> againstPgbench();
        case START_UP -> List.of(StartUp.measure(workDirectory, stopwatch));
        case CATALOGUE -> List.of(WholeCatalogue.measure(workDirectory, stopwatch));
        case LOCKS -> List.of(WholeCatalogue.measureLooking(workDirectory, stopwatch));
        case SPEC_SCALING -> scaling(InterleavingScaling.Command.SPEC);
        case EXPLORE_SCALING -> scaling(InterleavingScaling.Command.EXPLORE);
        case INDEX_SCALING -> List.of(IndexScaling.measure(stopwatch));
      };
    } catch (NoRatioException e) {
      return List.of(new Measurement.Withheld(requireNonNull(e.getMessage())));
    }
  }

  private List<Measurement> scaling(InterleavingScaling.Command command)
      throws IOException, NoRatioException {
    return InterleavingScaling.measure(
        command, settings.workload().orElseThrow(), workDirectory, stopwatch);
  }

  private List<Measurement> againstPgbench() throws IOException, NoRatioException {
    try (SharedPostgres server = new SharedPostgres(host)) {
      return new AgainstPgbench(server, workDirectory, settings).measure();
    }
  }

  private AgainstIsolationtester tester() throws IOException {
    if (tester == null) {
      tester = new AgainstIsolationtester(host, settings, workDirectory, stopwatch);
    }
    return tester;
  }

  private void stopServer() {
    if (tester != null) {
      tester.close();
      tester = null;
    }
  }

  @Override
  public void close() throws IOException {
    try (workDirectory) {
      stopServer();
    }
  }
}
