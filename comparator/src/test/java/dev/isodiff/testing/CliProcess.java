package dev.isodiff.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.isodiff.cli.Main;
import dev.isodiff.provision.host.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** The command line as a process of its own, for what only a process shows: signals and exits. */
public final class CliProcess implements AutoCloseable {
  /** Only a hang takes this long. No test waits for time to pass. */
  private static final long LONGEST_SECONDS = 240;

  private static final long POLL_MILLISECONDS = 20;

  /** Where and how a process is to start. */
  public static final class Builder {
    private final Path folder;
    private final Map<String, String> variables = new HashMap<>();
    private final List<String> wrapper = new ArrayList<>();
    private Class<?> mainClass = Main.class;

    private Builder(Path folder) {
      this.folder = folder;
    }

    public Builder with(String variable, Object value) {
      variables.put(variable, value.toString());
      return this;
    }

    public Builder running(Class<?> otherMainClass) {
      mainClass = otherMainClass;
      return this;
    }

    /** Puts a command that ends in an exec, such as nsenter, in front of the JVM's. */
    public Builder under(List<String> command) {
      wrapper.addAll(command);
      return this;
    }

    public CliProcess start(String... arguments) throws IOException {
      List<String> command = new ArrayList<>(wrapper);
      command.addAll(java(mainClass));
      command.addAll(List.of(arguments));
      Path out = Files.createTempFile(folder, "out", ".txt");
      Path err = Files.createTempFile(folder, "err", ".txt");
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      builder.environment().put("TESTCONTAINERS_RYUK_DISABLED", "true");
      builder.environment().put(Host.NO_INSTALLED_SERVERS, "1");
      builder.environment().putAll(variables);
      Process process = builder.start();
      process.getOutputStream().close();
      return new CliProcess(process, out, err);
    }

    public Cli.Output run(String... arguments) throws IOException, InterruptedException {
      try (CliProcess process = start(arguments)) {
        return process.finish();
      }
    }
  }

  private final Process process;
  private final Path out;
  private final Path err;

  private CliProcess(Process process, Path out, Path err) {
    this.process = process;
    this.out = out;
    this.err = err;
  }

  /** The folder is the process's working folder, and holds what it prints. */
  public static Builder in(Path folder) {
    return new Builder(folder);
  }

  /** The command that runs a class of the tests' class path, with the launcher's heap. */
  public static List<String> java(Class<?> mainClass) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx512m",
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "-XX:-UsePerfData",
        "-cp",
        System.getProperty("java.class.path"),
        mainClass.getName());
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  /** Waits for the condition, which has to come true while the process runs. */
  public void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(LONGEST_SECONDS);
    while (!condition.call()) {
      if (process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)
          || System.nanoTime() - deadline > 0) {
        fail("never saw " + what + "\n" + Files.readString(out) + Files.readString(err));
      }
    }
  }

  public Cli.Output finish() throws IOException, InterruptedException {
    assertThat(process.waitFor(LONGEST_SECONDS, TimeUnit.SECONDS)).as("the process ends").isTrue();
    return new Cli.Output(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
