package dev.isodiff.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isodiff.cli.Console;
import dev.isodiff.cli.Main;
import dev.isodiff.provision.host.Host;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.Map;

/** Runs the command line inside the test's JVM, with its streams captured. */
public final class Cli {
  /** How a command ended, and what it printed. */
  public record Output(int status, String out, String err) {}

  private Cli() {}

  public static Output run(String... arguments) {
    return execute("", Map.of(), arguments);
  }

  public static Output withInput(String input, String... arguments) {
    return execute(input, Map.of(), arguments);
  }

  /** Runs with those variables on top of the test's own. */
  public static Output withEnvironment(Map<String, String> variables, String... arguments) {
    return execute("", variables, arguments);
  }

  private static Output execute(String input, Map<String, String> variables, String[] arguments) {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put(Host.NO_INSTALLED_SERVERS, "1");
    environment.putAll(variables);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console =
        new Console(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            new PrintWriter(out),
            new PrintWriter(err),
            environment,
            /* outIsTerminal= */ false,
            /* errIsTerminal= */ false);
    int status = Main.run(console, arguments);
    return new Output(status, out.toString(), err.toString());
  }
}
