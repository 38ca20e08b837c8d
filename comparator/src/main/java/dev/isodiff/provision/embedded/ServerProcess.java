package dev.isodiff.provision.embedded;

import dev.isodiff.engine.EngineInfo;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.host.Programs;
import dev.isodiff.provision.host.ServerFolder;
import dev.isodiff.provision.url.AdminLogin;
import dev.isodiff.provision.url.Endpoint;
import dev.isodiff.provision.url.Passwords;
import dev.isodiff.provision.url.Server;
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

/**
 * A server that runs as a child process, and cannot outlive the JVM. Its parent is a shell, the
 * watchdog, which reads a pipe from the JVM. When the pipe closes, by {@link #close} or by {@code
 * kill -9}, the watchdog stops the server.
 */
public final class ServerProcess implements Server {
  private static final String PID_FILE = "pid";
  private static final String LOG_FILE = "log";
  private static final int PORTS_TRIED = 5;
  private static final long POLL_MILLISECONDS = 20;
  private static final Duration LONGEST_START = Duration.ofMinutes(3);
  private static final long SECONDS_TO_STOP = 10;

  /**
   * The signal is repeated because a server that is still starting ignores it. The last line ends
   * the watchdog's process group, in case the program was a script with the real server as its
   * child.
   */
  private static final String WATCHDOG =
      """
      signal=$1; shift
      exec 3<&0
      "$@" </dev/null 3<&- & server=$!
      echo "$server" >pid
      { read -r _ <&3; while kill -s "$signal" "$server"; do sleep 0.1; done; } >/dev/null 2>&1 &
      watcher=$!
      wait "$server"
      kill "$watcher" 2>/dev/null
      kill -s KILL -- "-$$" 2>/dev/null
      """;

  private final ServerFolder folder;
  private final Process watchdog;
  private final Endpoint endpoint;

  private ServerProcess(ServerFolder folder, Process watchdog, Endpoint endpoint) {
    this.folder = folder;
    this.watchdog = watchdog;
    this.endpoint = endpoint;
  }

  /**
   * Returns once the server accepts connections.
   *
   * @param folder is removed with the server, or at once if that does not start
   */
  public static Server start(
      EmbeddedServer embedded,
      List<String> tuning,
      AdminLogin login,
      Host host,
      ServerFolder folder)
      throws IOException {
    try {
      String password = Passwords.random();
      Launch launch = embedded.prepare(folder, tuning, password);
      for (int attempt = 1; ; attempt++) {
        int port = freePort();
        ServerProcess server =
            new ServerProcess(
                folder, spawn(launch, port, host, folder), login.endpoint(port, password));
        if (server.awaitReady(login)) {
          return server;
        }
        String log = Programs.read(folder.path().resolve(LOG_FILE));
        // Somebody else can take a free port before the server binds it.
        if (attempt == PORTS_TRIED || !log.contains("already in use")) {
          throw new IOException(
              "the server stopped:" + Programs.lastLines(log).replace(password, "***"));
        }
      }
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  private static Process spawn(Launch launch, int port, Host host, ServerFolder folder)
      throws IOException {
    ProcessBuilder command = launch.command().apply(port);
    List<String> words = new ArrayList<>();
    // A session of its own keeps the terminal's Ctrl-C from the server while we still need it.
    host.program("setsid").ifPresent(setsid -> words.add(setsid.toString()));
    words.addAll(List.of("/bin/sh", "-c", WATCHDOG, "isodiff-watchdog", launch.stopSignal()));
    words.addAll(command.command());
    return command
        .command(words)
        .directory(folder.path().toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.path().resolve(LOG_FILE).toFile())
        .start();
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** False if the server stopped instead. */
  private boolean awaitReady(AdminLogin login) throws IOException {
    long deadline = System.nanoTime() + LONGEST_START.toNanos();
    try {
      while (login.refusal(endpoint).isPresent()) {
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

  /** Ends a server whose watchdog was killed together with isodiff. */
  public static void killLeftover(ServerFolder abandoned) throws IOException {
    Path pidFile = abandoned.path().resolve(PID_FILE);
    String pid = Files.exists(pidFile) ? Files.readString(pidFile).strip() : "";
    if (!pid.matches("\\d{1,10}")) {
      return;
    }
    // The number may have gone to another process since; the server's arguments name its folder.
    Optional<ProcessHandle> server =
        ProcessHandle.of(Long.parseLong(pid))
            .filter(process -> process.info().commandLine().orElse("").contains(abandoned.name()));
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
