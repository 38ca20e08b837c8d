package dev.isodiff.server;

import dev.isodiff.engine.EngineInfo;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;

/**
 * A server that runs as a child process, and cannot outlive the JVM. A shell stands between the two
 * and reads a pipe from the JVM; when that closes, by {@link #close} or by {@code kill -9}, the
 * shell ends the server.
 */
final class ServerProcess implements Server {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String PID_FILE = "pid";
  private static final String LOG_FILE = "log";
  private static final int PORTS_TRIED = 5;
  private static final long POLL_MILLISECONDS = 20;
  private static final Duration LONGEST_START = Duration.ofMinutes(3);
  private static final long SECONDS_TO_STOP = 10;

  /** The signal is repeated because a server that is still starting ignores it. */
  private static final String WATCHDOG =
      """
      signal=$1; shift
      exec 3<&0
      "$@" </dev/null 3<&- & server=$!
      echo "$server" >pid
      { read -r _ <&3; while kill -s "$signal" "$server"; do sleep 0.1; done; } >/dev/null 2>&1 &
      watcher=$!
      wait "$server"; status=$?
      kill "$watcher" 2>/dev/null
      exit "$status"
      """;

  /**
   * How to run one server, whose data is ready.
   *
   * @param command for a port
   * @param stopSignal the quickest that leaves nothing behind, since the data is thrown away
   */
  record Launch(
      Product product, String password, IntFunction<ProcessBuilder> command, String stopSignal) {}

  /** Puts a server's data into the folder. */
  interface Preparation {
    Launch prepare(RunFolder folder) throws IOException;
  }

  private final RunFolder folder;
  private final Process watchdog;
  private final Endpoint endpoint;

  private ServerProcess(RunFolder folder, Process watchdog, Endpoint endpoint) {
    this.folder = folder;
    this.watchdog = watchdog;
    this.endpoint = endpoint;
  }

  /** Returns once the server accepts connections. */
  static ServerProcess start(Host host, Preparation preparation) throws IOException {
    RunFolder folder = RunFolder.create(host);
    try {
      Launch launch = preparation.prepare(folder);
      for (int attempt = 1; ; attempt++) {
        ServerProcess server = spawn(host, folder, launch);
        if (server.awaitReady()) {
          return server;
        }
        String log = Programs.read(folder.path().resolve(LOG_FILE));
        // Somebody else can take a free port before the server binds it.
        if (attempt == PORTS_TRIED || !log.contains("already in use")) {
          throw new IOException(
              "the server stopped:" + Programs.lastLines(log).replace(launch.password(), "***"));
        }
      }
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  private static ServerProcess spawn(Host host, RunFolder folder, Launch launch)
      throws IOException {
    int port = freePort();
    ProcessBuilder command = launch.command().apply(port);
    List<String> words = new ArrayList<>();
    // A session of its own keeps the terminal's Ctrl-C from the server while we still need it.
    host.program("setsid").ifPresent(setsid -> words.add(setsid.toString()));
    words.addAll(List.of("/bin/sh", "-c", WATCHDOG, "isodiff-watchdog", launch.stopSignal()));
    words.addAll(command.command());
    Process watchdog =
        command
            .command(words)
            .directory(folder.path().toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.path().resolve(LOG_FILE).toFile())
            .start();
    return new ServerProcess(
        folder, watchdog, Endpoint.of(launch.product(), LOOPBACK, port, launch.password()));
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** False if the server stopped instead. */
  private boolean awaitReady() throws IOException {
    long deadline = System.nanoTime() + LONGEST_START.toNanos();
    try {
      while (endpoint.refusal().isPresent()) {
        if (watchdog.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
          return false;
        }
        if (System.nanoTime() - deadline > 0) {
          stop();
          throw new IOException(
              "the server did not answer within " + LONGEST_START.toMinutes() + " minutes");
        }
      }
      return true;
    } catch (InterruptedException e) {
      stop();
      throw Programs.interrupted();
    }
  }

  /** Ends a server whose watchdog was killed together with its run. */
  static void killLeftover(RunFolder dead) throws IOException {
    Path pidFile = dead.path().resolve(PID_FILE);
    String pid = Files.exists(pidFile) ? Files.readString(pidFile).strip() : "";
    if (!pid.matches("\\d{1,10}")) {
      return;
    }
    // The number may have gone to another process since; the server's arguments name its folder.
    Optional<ProcessHandle> server =
        ProcessHandle.of(Long.parseLong(pid))
            .filter(process -> process.info().commandLine().orElse("").contains(dead.name()));
    if (server.isPresent()) {
      List<ProcessHandle> children = server.get().descendants().toList();
      server.get().destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  @Override
  public Endpoint endpoint() {
    return endpoint;
  }

  @Override
  public EngineInfo.Source source() {
    return EngineInfo.Source.EMBEDDED;
  }

  @Override
  public void close() {
    stop();
    folder.close();
  }

  private void stop() {
    try {
      watchdog.getOutputStream().close();
    } catch (IOException goneAlready) {
      // Nothing reads the pipe any more.
    }
    // join, unlike waitFor, does not give up when the thread has been interrupted.
    watchdog.onExit().completeOnTimeout(watchdog, SECONDS_TO_STOP, TimeUnit.SECONDS).join();
    Programs.kill(watchdog);
  }
}
