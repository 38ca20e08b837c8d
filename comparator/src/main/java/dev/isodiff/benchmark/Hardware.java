package dev.isodiff.benchmark;

import com.sun.management.OperatingSystemMXBean;
import dev.isodiff.provision.host.Host;
import dev.isodiff.report.Text;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The machine, in one sentence. */
public final class Hardware {
  private static final Path PROCESSORS = Path.of("/proc/cpuinfo");
  private static final double GIGABYTE = 1 << 30;

  private Hardware() {}

  public static String describe() throws IOException {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    double load = system.getSystemLoadAverage();
    return String.format(
        Locale.ROOT,
        "%s%s, %.0f GB of memory, %s, Java %s.%s",
        Text.count(Runtime.getRuntime().availableProcessors(), "core"),
        processor().map(" of "::concat).orElse(""),
        system.getTotalMemorySize() / GIGABYTE,
        Host.platform(),
        System.getProperty("java.version"),
        load < 0 ? "" : String.format(Locale.ROOT, " Load average at the start: %.1f.", load));
  }

  private static Optional<String> processor() throws IOException {
    if (!Files.isReadable(PROCESSORS)) {
      return Optional.empty();
    }
    return Files.readAllLines(PROCESSORS).stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst();
  }
}
