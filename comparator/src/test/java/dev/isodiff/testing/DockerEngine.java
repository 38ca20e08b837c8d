package dev.isodiff.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A real Docker engine: the machine's own, or else one that {@code ../shared/rig/with-docker} keeps
 * up in a network namespace with no way out. Commands reach it under {@link #wrapper}.
 */
public final class DockerEngine implements AutoCloseable {
  /** Names the rig's process and its variables, then keeps the rig up until its input ends. */
  private static final String HOLD =
      "echo $$; env | grep -E '^(DOCKER_HOST|TESTCONTAINERS_)'; echo; read -r _";

  private final List<String> wrapper;
  private final Process rig;

  private DockerEngine(List<String> wrapper, Process rig) {
    this.wrapper = List.copyOf(wrapper);
    this.rig = rig;
  }

  public static DockerEngine start() throws IOException, InterruptedException {
    Path docker = Prerequisites.program("docker");
    Process info =
        new ProcessBuilder(docker.toString(), "info")
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    if (info.waitFor() == 0) {
      return new DockerEngine(List.of(), null);
    }
    Path script = Checkout.shared("rig/with-docker");
    Prerequisites.program("dockerd");
    Prerequisites.require(
        Prerequisites.isRoot(), "Docker is not running, and only root can start it");
    Process rig =
        new ProcessBuilder(script.toString(), "bash", "-c", HOLD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    BufferedReader lines = rig.inputReader(UTF_8);
    String pid = lines.readLine();
    while (pid != null && !pid.matches("\\d+")) {
      pid = lines.readLine();
    }
    Prerequisites.require(pid != null, "with-docker could not start an engine");
    List<String> wrapper = new ArrayList<>(List.of("nsenter", "--target", pid, "--net", "env"));
    lines.lines().takeWhile(line -> !line.isEmpty()).forEach(wrapper::add);
    return new DockerEngine(wrapper, rig);
  }

  /** What to put in front of a command so that it sees this engine and its ports. */
  public List<String> wrapper() {
    return wrapper;
  }

  /** Runs the docker client, which has to succeed, and returns the lines that it printed. */
  public List<String> docker(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(wrapper);
    command.add("docker");
    command.addAll(List.of(arguments));
    Process client = new ProcessBuilder(command).redirectErrorStream(true).start();
    List<String> lines = client.inputReader(UTF_8).lines().toList();
    assertThat(client.waitFor()).as("%s: %s", command, lines).isZero();
    return lines;
  }

  @Override
  public void close() throws IOException {
    if (rig != null) {
      rig.getOutputStream().close();
      rig.onExit().join();
    }
  }
}
