package dev.isodiff.cli;

import dev.isodiff.benchmark.Benchmark;
import dev.isodiff.benchmark.BenchmarkCase;
import dev.isodiff.benchmark.Hardware;
import dev.isodiff.benchmark.Installation;
import dev.isodiff.benchmark.MarkdownTable;
import dev.isodiff.benchmark.Measurement;
import dev.isodiff.benchmark.Workload;
import dev.isodiff.provision.host.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "benchmark",
    description =
        "Times isodiff against isolationtester, pgbench and itself, and prints the ratios.",
    footer = {
      "Examples:",
      "  isodiff benchmark three-ledgers.spec",
      "  isodiff benchmark --only start-up,catalogue"
    })
final class BenchmarkCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "A .spec file without permutation lines, for the spec and explore rows.")
  private @Nullable Path file;

  @Option(
      names = "--only",
      paramLabel = "ROW",
      split = ",",
      hideParamSyntax = true,
      description = "${COMPLETION-CANDIDATES}. Repeat it, or separate with commas. Default: all.")
  private List<BenchmarkCase> only = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Run short work up to N times, and take the median. Default: ${DEFAULT-VALUE}.")
  private int runs = 15;

  @Option(
      names = "--load-seconds",
      paramLabel = "S",
      description = "How long stress and pgbench run each time. Default: ${DEFAULT-VALUE}.")
  private int loadSeconds = 5;

  @Option(
      names = "--isolationtester",
      paramLabel = "PATH",
      description = "Default: the one on the PATH, else the one that pg_config knows.")
  private @Nullable Path isolationtester;

  @Option(
      names = "--launcher",
      paramLabel = "PATH",
      description = "The isodiff to time. Default: this one.")
  private @Nullable Path launcher;

  BenchmarkCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (runs < 1) {
      throw new UsageException("--runs: give a number from 1 up, not " + runs);
    }
    if (loadSeconds < 1) {
      throw new UsageException("--load-seconds: give a number from 1 up, not " + loadSeconds);
    }
    Set<BenchmarkCase> rows =
        only.isEmpty() ? EnumSet.allOf(BenchmarkCase.class) : EnumSet.copyOf(only);
    Host host = new Host(console.environment(), console::note);
    Optional<Workload> workload = workload(rows);
    Optional<Path> checkout =
        rows.contains(BenchmarkCase.EXPLORE_CHECKOUT) ? checkout() : Optional.empty();
    if (checkout.isEmpty()) {
      rows.remove(BenchmarkCase.EXPLORE_CHECKOUT);
    }
    Optional<Path> tester = isolationtester(rows, host);
    Optional<Path> pgbench =
        rows.contains(BenchmarkCase.STRESS_POSTGRES) ? pgbench(host) : Optional.empty();
    if (pgbench.isEmpty()) {
      rows.remove(BenchmarkCase.STRESS_POSTGRES);
    }
    List<String> table = new ArrayList<>(List.of(Hardware.describe(), "", MarkdownTable.HEADING));
    int status = ExitStatus.OK;
    try (Benchmark benchmark =
        new Benchmark(
            host,
            new Benchmark.Options(
                launcher(), workload, checkout, tester, pgbench, runs, loadSeconds))) {
      try {
        for (BenchmarkCase row : rows) {
          console.note("Measuring " + row);
          for (Measurement figure : benchmark.measure(row)) {
            table.add(MarkdownTable.line(row, figure));
            if (figure instanceof Measurement.Withheld withheld) {
              console.error(row + ": no ratio, since " + withheld.reason());
              status = ExitStatus.CHECK_FAILED;
            }
          }
        }
      } finally {
        // The rows that were finished took minutes, so they are printed even after Ctrl-C.
        table.forEach(console.out()::println);
      }
    }
    return status;
  }

  private Optional<Workload> workload(Set<BenchmarkCase> rows) {
    Optional<Workload> workload = Optional.ofNullable(file).map(Workload::read);
    if (workload.isEmpty() && rows.stream().anyMatch(BenchmarkCase::needsSpec)) {
      throw new UsageException(
          "the spec and explore rows need a .spec file; name one, or choose rows with --only");
    }
    if (workload.isPresent() && !workload.get().spec().listed().isEmpty()) {
      throw new UsageException(
          file + " lists permutations; remove them, so that every program runs every order");
    }
    return workload;
  }

  private Optional<Path> isolationtester(Set<BenchmarkCase> rows, Host host) throws IOException {
    if (isolationtester != null) {
      return Optional.of(program("--isolationtester", isolationtester));
    }
    if (rows.stream().noneMatch(BenchmarkCase::needsIsolationtester)) {
      return Optional.empty();
    }
    Optional<Path> found = Installation.isolationtester(host);
    if (found.isEmpty()) {
      throw new UsageException(
          "isolationtester was not found. On Debian and Ubuntu, install postgresql-client and"
              + " postgresql-common; in PostgreSQL's sources, run make in src/test/isolation and pass"
              + " --isolationtester PATH");
    }
    return found;
  }

  /** Without it, its row is left out unless it was asked for by name. */
  private Optional<Path> pgbench(Host host) throws IOException {
    Optional<Path> found = Installation.pgbench(host);
    if (found.isEmpty()) {
      String problem = "pgbench is not on the PATH. On Debian and Ubuntu, install postgresql";
      if (!only.isEmpty()) {
        throw new UsageException(problem);
      }
      console.warn(BenchmarkCase.STRESS_POSTGRES + " is left out: " + problem);
    }
    return found;
  }

  private Optional<Path> checkout() {
    Optional<Path> found =
        Optional.ofNullable(file)
            .map(spec -> spec.resolveSibling("checkout.sql"))
            .filter(Files::isRegularFile);
    if (found.isEmpty()) {
      String problem = "it needs a scenario checkout.sql beside the .spec file";
      if (!only.isEmpty()) {
        throw new UsageException(BenchmarkCase.EXPLORE_CHECKOUT + ": " + problem);
      }
      console.warn(BenchmarkCase.EXPLORE_CHECKOUT + " is left out: " + problem);
    }
    return found;
  }

  private Path launcher() {
    return launcher != null
        ? program("--launcher", launcher)
        : Installation.launcher()
            .orElseThrow(() -> new UsageException("--launcher: name the isodiff script to time"));
  }

  private static Path program(String option, Path path) {
    if (!Files.isRegularFile(path) || !Files.isExecutable(path)) {
      throw new UsageException(option + ": " + path + " is not a program");
    }
    return path;
  }
}
