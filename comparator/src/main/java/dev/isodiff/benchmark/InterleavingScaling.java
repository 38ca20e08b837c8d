package dev.isodiff.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.isodiff.benchmark.Measurement.Median;
import dev.isodiff.benchmark.Measurement.Threshold;
import dev.isodiff.benchmark.Measurement.Unit;
import dev.isodiff.provision.host.Programs;
import dev.isodiff.report.Text;
import dev.isodiff.report.explore.ExploreJson;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Time and memory on the reference engine, for a workload and for one with many more orders. */
final class InterleavingScaling {
  /** The commands that run every order. */
  enum Command {
    SPEC,
    EXPLORE
  }

  private static final String COLLECTIONS = "collections.txt";

  /** An old generation with little room to spare is collected before garbage piles up in it. */
  private static final String HEAP_OPTIONS =
      "-Xms10m -Xmn8m -XX:MinHeapFreeRatio=10 -XX:MaxHeapFreeRatio=20 -Xlog:gc:file=" + COLLECTIONS;

  private static final Pattern HEAP_AFTER_COLLECTION = Pattern.compile("->(\\d+)M");

  private final Command command;
  private final long orders;
  private final Program program;
  private int peakMegabytes;

  private InterleavingScaling(Command command, Workload workload, WorkDirectory workDirectory)
      throws IOException {
    this.command = command;
    orders = workload.orders();
    String file = workDirectory.write(orders + "-orders.spec", workload.text()).toString();
    String name = Text.count(orders, "order");
    program =
        switch (command) {
          case SPEC -> workDirectory.isodiff(name, "spec", file, "-e", "reference");
          case EXPLORE ->
              workDirectory.isodiff(
                  name,
                  "explore",
                  file,
                  "--no-reduction",
                  "-e",
                  "reference",
                  "-o",
                  WorkDirectory.REPORT);
        };
    program.with(WorkDirectory.javaOptions(HEAP_OPTIONS));
  }

  static List<Measurement> measure(
      Command command, Workload workload, WorkDirectory workDirectory, Stopwatch stopwatch)
      throws IOException, NoRatioException {
    InterleavingScaling large =
        new InterleavingScaling(command, workload.enlarged(), workDirectory);
    InterleavingScaling small = new InterleavingScaling(command, workload, workDirectory);
    List<Median> times =
        stopwatch.time(
            () -> {
              large.inspect();
              small.inspect();
            },
            large.program,
            small.program);
    return List.of(
        new Measurement.Ratio(
            large.eachOrder(times.get(0)),
            small.eachOrder(times.get(1)),
            Unit.SECONDS,
            Threshold.atMost(1.2)),
        new Measurement.Ratio(
            large.heap(times.get(0)),
            small.heap(times.get(1)),
            Unit.MEGABYTES,
            Threshold.atMost(1.5)));
  }

  private Median eachOrder(Median whole) {
    String name = "one of %s (%s)".formatted(whole.name(), Unit.SECONDS.format(whole.amount()));
    return new Median(name, whole.amount() / orders, whole.runs());
  }

  private Median heap(Median whole) {
    return new Median("peak live heap, " + whole.name(), peakMegabytes, whole.runs());
  }

  /** Requires that the last run ran every order, and notes its heap. */
  private void inspect() throws IOException, NoRatioException {
    long ran = ordersRun();
    if (ran != orders) {
      throw new NoRatioException("only %,d of %s were run".formatted(ran, program.name()));
    }
    int peak =
        HEAP_AFTER_COLLECTION
            .matcher(Programs.read(program.file(COLLECTIONS)))
            .results()
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .max()
            .orElseThrow(() -> new NoRatioException("the run ended before any garbage collection"));
    // The log rounds down.
    peakMegabytes = Math.max(peakMegabytes, peak + 1);
  }

  private long ordersRun() throws IOException {
    if (command == Command.EXPLORE) {
      return WorkDirectory.report(program, ExploreJson.FILE)
          .at("/results/0/interleavings")
          .asLong();
    }
    try (Stream<String> lines = Files.lines(program.output(), ISO_8859_1)) {
      return lines.filter(line -> line.startsWith("starting permutation:")).count();
    } finally {
      // It is large, and the next run would pay for emptying it.
      Files.delete(program.output());
    }
  }
}
