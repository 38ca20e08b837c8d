package dev.isodiff.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.Results;
import dev.isodiff.testing.TestServers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The run command on the tests' PostgreSQL and MySQL. */
public final class Runs {
  private Runs() {}

  public static Cli.Output onServers(Path out, Object... arguments) {
    List<String> command = new ArrayList<>(List.of("run", "-o", out.toString()));
    command.addAll(List.of("-e", TestServers.postgres().option("postgres")));
    command.addAll(List.of("-e", TestServers.mysql().option("mysql")));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    return Cli.run(command.toArray(String[]::new));
  }

  /** A scenario, or a folder of them, that was written for the tests of the report. */
  public static Path fixture(String name) {
    return Checkout.home().resolve("comparator/src/test/resources/report").resolve(name);
  }

  /** A model-written script in the shape of a public bug report, or one that showed a fault. */
  public static Path bugReport(String name) {
    return Checkout.home().resolve("comparator/src/test/resources/bug-reports/" + name + ".sql");
  }

  public static JsonNode results(Path out) throws IOException {
    return Results.in(out).root();
  }
}
