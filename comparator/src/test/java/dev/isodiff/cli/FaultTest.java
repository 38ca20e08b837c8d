package dev.isodiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.testing.Cli;
import dev.isodiff.testing.CliProcess;
import dev.isodiff.testing.Prerequisites;
import dev.isodiff.testing.Results;
import dev.isodiff.testing.TestServer;
import dev.isodiff.testing.TestServers;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, real signals and real servers. Each fault strikes while a statement runs. */
class FaultTest {
  /** As a terminal starts a job: in a process group of its own, which SIGINT is not kept from. */
  private static final List<String> AS_A_JOB = List.of("setsid", "env", "--default-signal=INT");

  /**
   * Quick at read committed, and stuck at serializable. It tells which of its runs has begun by a
   * file in PostgreSQL's data folder.
   */
  private static final String SCENARIO =
      """
      CREATE TABLE t (id int);
      A: BEGIN;
      A: INSERT INTO t VALUES (1);
      A[postgres]: COPY (SELECT current_setting('transaction_isolation')) TO PROGRAM 'cat >level';
      A[postgres]: SELECT pg_sleep(55) WHERE current_setting('transaction_isolation') = 'serializable';
      A[mysql]: SELECT sleep(55 * (@@transaction_isolation = 'SERIALIZABLE'));
      """;

  private static final String QUICK_THEN_STUCK = "--level=read-committed,serializable";

  @TempDir Path folder;
  private Path temporary;

  @BeforeEach
  void writeScenario() throws IOException {
    Prerequisites.program("setsid");
    Files.writeString(folder.resolve("scenario.sql"), SCENARIO);
    temporary = Files.createDirectory(folder.resolve("tmp"));
  }

  @Test
  void ctrlCKeepsTheFinishedRunsAndLeavesNoServer() throws Exception {
    try (CliProcess run = startStuck("postgres,mysql")) {
      List<ProcessHandle> servers = run.handle().descendants().toList();
      pressCtrlC(run);

      Cli.Output output = run.finish();
      assertThat(output.status()).isEqualTo(130);
      assertThat(output.err()).containsIgnoringCase("interrupted").doesNotContain("\tat ", "lost");
      assertThat(results().runs())
          .contains("read-committed postgres")
          .doesNotContain("serializable postgres");
      assertThat(servers).isNotEmpty().noneMatch(FaultTest::runs);
      assertThat(temporary).isEmptyDirectory();
    }
  }

  @Test
  void ctrlCWhileTheServersStartLeavesNothing() throws Exception {
    try (CliProcess run =
        isodiff().start("run", "scenario.sql", QUICK_THEN_STUCK, "--servers", "embedded")) {
      run.await("a server's folder", () -> !serverFolders().isEmpty());
      pressCtrlC(run);

      Cli.Output output = run.finish();
      assertThat(output.status()).isEqualTo(130);
      assertThat(output.err()).endsWith("isodiff: interrupted\n").doesNotContain("\tat ");
      assertThat(temporary).isEmptyDirectory();
      assertThat(ProcessHandle.allProcesses().filter(this::usesOurFolder)).isEmpty();
    }
  }

  @Test
  void ctrlCLeavesNoScratchSpaceOnTheUsersServers() throws Exception {
    TestServer postgres = TestServers.postgres();
    TestServer mysql = TestServers.mysql();
    List<String> before = spaces(postgres, mysql);
    try (CliProcess run =
        isodiff()
            .start(
                "run",
                "scenario.sql",
                QUICK_THEN_STUCK,
                "-e",
                postgres.option("p"),
                "-e",
                mysql.option("m"))) {
      run.await("both stuck statements", () -> stuckStatements(postgres, mysql) == 2);
      assertThat(spaces(postgres, mysql)).isNotEqualTo(before);
      pressCtrlC(run);

      assertThat(run.finish().status()).isEqualTo(130);
      assertThat(results().runs())
          .containsExactlyInAnyOrder("read-committed p", "read-committed m");
      assertThat(spaces(postgres, mysql)).isSubsetOf(before);
      assertThat(stuckStatements(postgres, mysql)).isZero();
    }
  }

  @Test
  void ctrlCEndsACommandThatNeverLooksAndCleansUpBehindIt() throws Exception {
    TestServer postgres = TestServers.postgres();
    TestServer mysql = TestServers.mysql();
    List<String> before = spaces(postgres, mysql);
    Path staging = folder.resolve("report/.isodiff-staging");
    String engines = "postgres," + postgres.option("p") + "," + mysql.option("m");
    try (CliProcess run =
        isodiff().running(DeafCommand.class).start("-e", engines, "--servers", "embedded")) {
      run.await("half a report", () -> Files.exists(staging.resolve("index.html")));
      List<ProcessHandle> servers = run.handle().descendants().toList();
      assertThat(spaces(postgres, mysql)).isNotEqualTo(before);

      pressCtrlC(run);
      Cli.Output output = run.finish();

      assertThat(output.status()).isEqualTo(130);
      assertThat(output.err()).endsWith("isodiff: interrupted\n");
      assertThat(servers).isNotEmpty().noneMatch(FaultTest::runs);
      assertThat(temporary).isEmptyDirectory();
      assertThat(spaces(postgres, mysql)).isSubsetOf(before);
      assertThat(staging).doesNotExist();
    }
  }

  @Test
  void largeResultsFitTheHeapUpToALimitThatIsNamed() throws Exception {
    StringBuilder script = new StringBuilder();
    for (int read = 1; read <= 400; read++) {
      script.append("A: SELECT n, " + read + " FROM generate_series(1, 100000) n;\n");
    }
    Files.writeString(folder.resolve("large.sql"), script);

    Cli.Output output = isodiff().run("run", "large.sql", "-e", TestServers.postgres().option("p"));

    assertThat(output.status()).as(output.err()).isZero();
    assertThat(output.out().replaceAll("\\s+", " "))
        .contains("(10, 50)", "step 51 is not supported: results of more than 5,000,000 rows");
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void ctrlCEndsAWaitForAServerThatNeverAnswers() throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      silent.setSoTimeout(120_000);
      String engine = "p=jdbc:postgresql://127.0.0.1:" + silent.getLocalPort() + "/db?user=u";
      try (CliProcess run = isodiff().start("run", "scenario.sql", "-e", engine);
          Socket connection = silent.accept()) {
        assertThat(connection.getInputStream().read())
            .as("the client's first byte")
            .isNotNegative();
        pressCtrlC(run);
        Cli.Output output = run.finish();

        assertThat(output.status()).isEqualTo(130);
        assertThat(output.err()).isEqualTo("isodiff: interrupted\n");
      }
    }
  }

  @Test
  void ctrlCEndsAWaitForInput() throws Exception {
    // The command reads a pipe that it holds open itself, so the input never ends.
    List<String> endlessInput = List.of("sh", "-c", "mkfifo input; exec \"$@\" <>input", "-");
    try (CliProcess run = isodiff().under(endlessInput).start("spec", "-")) {
      run.await("a read of standard input", () -> readsInput(run.handle()));
      pressCtrlC(run);

      Cli.Output output = run.finish();
      assertThat(output.status()).isEqualTo(130);
      assertThat(output.err()).isEqualTo("isodiff: interrupted\n");
    }
  }

  @Test
  void aServerKilledInMidRunIsExit3AndTheFinishedRunsAreKept() throws Exception {
    try (CliProcess run = startStuck("postgres")) {
      List<ProcessHandle> all = run.handle().descendants().toList();
      all.stream()
          .filter(process -> process.info().command().orElse("").endsWith("/postgres"))
          .forEach(ProcessHandle::destroyForcibly);

      Cli.Output output = run.finish();
      assertThat(output.status()).isEqualTo(3);
      assertThat(output.err()).contains("postgres", "lost").doesNotContain("\tat ");
      assertThat(results().runs()).containsExactly("read-committed postgres");
      assertThat(all).noneMatch(FaultTest::runs);
      assertThat(temporary).isEmptyDirectory();
    }
  }

  @Test
  void theServerDoesNotOutliveKill9() throws Exception {
    try (CliProcess run = startStuck("postgres,postgres:14,mariadb")) {
      List<ProcessHandle> servers = run.handle().descendants().toList();
      run.handle().destroyForcibly();

      assertThat(servers).isNotEmpty();
      awaitEnd(servers);
    }
  }

  @Test
  void theNextStartClearsWhatKill9LeftAndSparesALiveRun() throws Exception {
    try (CliProcess alive = startStuck("postgres")) {
      List<Path> aliveFolders = serverFolders();
      List<ProcessHandle> orphans;
      try (CliProcess killed = startStuck("postgres")) {
        // The watchdog dies too, so nothing is left to stop the server.
        orphans = killed.handle().descendants().toList();
        orphans.stream()
            .filter(process -> process.info().commandLine().orElse("").contains("watchdog"))
            .forEach(FaultTest::freeze);
        killed.handle().destroyForcibly();
        killed.finish();
        orphans.stream()
            .filter(process -> process.info().commandLine().orElse("").contains("watchdog"))
            .forEach(ProcessHandle::destroyForcibly);
      }
      assertThat(orphans).anyMatch(process -> runs(process) && usesOurFolder(process));

      Cli.Output next =
          isodiff().run("run", "scenario.sql", "-e", "postgres", "--servers", "embedded");

      assertThat(next.status()).as(next.err()).isZero();
      awaitEnd(orphans);
      assertThat(serverFolders()).isEqualTo(aliveFolders);
      assertThat(alive.handle().descendants()).anyMatch(this::usesOurFolder);
      pressCtrlC(alive);
      assertThat(alive.finish().status()).isEqualTo(130);
    }
  }

  @Test
  void aFullDiskUnderTheServerIsExit3AndLeavesNothing() throws Exception {
    Cli.Output output =
        onSmallDisk(temporary, "2m", ":")
            .run("run", "scenario.sql", "-e", "postgres,mysql", "--servers", "embedded");

    assertThat(output.status()).isEqualTo(3);
    assertThat(output.err()).contains("No space left on device").doesNotContain("\tat ");
    assertThat(folder.resolve("afterwards")).isEmptyDirectory();
  }

  @Test
  void aFullDiskUnderTheReportIsExit2AndKeepsTheOldReport() throws Exception {
    Path old = folder.resolve("old");
    String[] command = {"run", folder + "/scenario.sql", "-e", "reference", "-o"};
    assertThat(Cli.run(with(command, old.toString())).status()).isZero();
    Path disk = Files.createDirectory(folder.resolve("disk"));

    Cli.Output output =
        onSmallDisk(disk, "2m", "cp -R old disk/report; cat /dev/zero >disk/ballast 2>/dev/null")
            .run(with(command, "disk/report"));

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains("No space left on device").doesNotContain("\tat ");
    Path kept = folder.resolve("afterwards/report");
    assertThat(kept.toFile().list()).containsExactlyInAnyOrder(old.toFile().list());
    assertThat(kept.resolve("results.json")).hasSameBinaryContentAs(old.resolve("results.json"));
  }

  @Test
  void outputThatCannotBeWrittenIsNoSuccess() throws Exception {
    Cli.Output output =
        isodiff().under(List.of("sh", "-c", "exec \"$@\" >/dev/full", "-")).run("completion");

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains("No space left on device");
  }

  private CliProcess.Builder isodiff() {
    return CliProcess.in(folder).with("TMPDIR", temporary).under(AS_A_JOB);
  }

  /** Mounts a disk that only the process sees, and copies what is left on it to afterwards/. */
  private CliProcess.Builder onSmallDisk(Path place, String size, String preparation)
      throws Exception {
    List<String> namespace = List.of("unshare", "--mount", "--map-root-user");
    Process trial = new ProcessBuilder(with(namespace.toArray(String[]::new), "true")).start();
    Prerequisites.require(trial.waitFor() == 0, "mount namespaces are forbidden");
    String script =
        "mount -t tmpfs -o size=%s none \"$0\"; %s; \"$@\"; s=$?; cp -R \"$0\" afterwards; exit $s"
            .formatted(size, preparation);
    return isodiff().under(namespace).under(List.of("sh", "-c", script, place.toString()));
  }

  private CliProcess startStuck(String engines) throws Exception {
    int before = begun();
    CliProcess run =
        isodiff()
            .start("run", "scenario.sql", QUICK_THEN_STUCK, "-e", engines, "--servers", "embedded");
    run.await("the stuck run begin", () -> begun() > before);
    return run;
  }

  private int begun() throws IOException {
    int count = 0;
    for (Path server : serverFolders()) {
      Path level = server.resolve("server/data/level");
      if (Files.exists(level) && Files.readString(level).startsWith("serializable")) {
        count++;
      }
    }
    return count;
  }

  private List<Path> serverFolders() throws IOException {
    try (Stream<Path> folders = Files.list(temporary)) {
      return folders.sorted().toList();
    }
  }

  private Results results() throws IOException {
    return Results.in(folder.resolve("reports/latest"));
  }

  private boolean usesOurFolder(ProcessHandle process) {
    return process.info().commandLine().orElse("").contains(temporary.toString());
  }

  private static List<String> spaces(TestServer postgres, TestServer mysql) throws SQLException {
    String schemas = "SELECT schema_name FROM information_schema.schemata";
    return Stream.concat(
            postgres.column(schemas + " UNION SELECT datname FROM pg_database").stream(),
            mysql.column(schemas).stream())
        .sorted()
        .toList();
  }

  private static int stuckStatements(TestServer postgres, TestServer mysql) throws SQLException {
    return postgres.column("SELECT 1 FROM pg_stat_activity WHERE wait_event = 'PgSleep'").size()
        + mysql
            .column(
                "SELECT 1 FROM information_schema.processlist WHERE state = 'User sleep' AND time > 0")
            .size();
  }

  private static boolean readsInput(ProcessHandle process) {
    try (Stream<Path> threads = Files.list(Path.of("/proc/" + process.pid() + "/task"))) {
      for (Path thread : threads.toList()) {
        if (Files.readString(thread.resolve("wchan")).contains("pipe_read")) {
          return true;
        }
      }
      return false;
    } catch (IOException threadEnded) {
      return false;
    }
  }

  /** A terminal signals the whole process group. */
  private static void pressCtrlC(CliProcess run) {
    signal("INT", "-" + run.handle().pid());
  }

  private static void freeze(ProcessHandle process) {
    signal("STOP", Long.toString(process.pid()));
  }

  private static void signal(String name, String target) {
    try {
      Process kill = new ProcessBuilder("sh", "-c", "kill -s " + name + " -- " + target).start();
      assertThat(kill.onExit().join().exitValue()).isZero();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  /** A dead process that nobody has reaped still counts as alive, but it has no command. */
  private static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  private static void awaitEnd(List<ProcessHandle> processes) throws InterruptedException {
    for (int tries = 0; tries < 1200 && processes.stream().anyMatch(FaultTest::runs); tries++) {
      TimeUnit.MILLISECONDS.sleep(25);
    }
    assertThat(processes).noneMatch(FaultTest::runs);
  }

  private static String[] with(String[] words, String last) {
    return Stream.concat(Stream.of(words), Stream.of(last)).toArray(String[]::new);
  }
}
