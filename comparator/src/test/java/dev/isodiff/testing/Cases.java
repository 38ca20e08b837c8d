package dev.isodiff.testing;

import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.sql.ScenarioReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.provider.Arguments;

/**
 * Reads a file of scripts with a blank line between each two. A script opens with its reason, and
 * each line {@code => engine,engine level: text} says what is expected of it there.
 */
public final class Cases {
  private Cases() {}

  /** The script, an engine's name, the level and the expected text. */
  public static List<Arguments> in(Class<?> test, String resource) throws IOException {
    List<Arguments> cases = new ArrayList<>();
    try (InputStream file = test.getResourceAsStream(resource)) {
      String text = new String(file.readAllBytes(), StandardCharsets.UTF_8);
      for (String block : text.split("\n\n", -1)) {
        List<String> lines = block.lines().toList();
        String source =
            lines.stream().filter(line -> !line.startsWith("=>")).collect(Collectors.joining("\n"));
        var script = Named.of(lines.get(0), ScenarioReader.read(resource, source).script());
        for (String line : lines.stream().filter(it -> it.startsWith("=>")).toList()) {
          String[] parts = line.split(":? ", 4);
          for (String engine : parts[1].split(",", -1)) {
            cases.add(Arguments.of(script, engine, Level.parse(parts[2]).orElseThrow(), parts[3]));
          }
        }
      }
    }
    return cases;
  }
}
