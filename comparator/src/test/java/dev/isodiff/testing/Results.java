package dev.isodiff.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The {@code results.json} of a report. */
public record Results(JsonNode root) {
  public static Results in(Path report) throws IOException {
    return new Results(new ObjectMapper().readTree(report.resolve("results.json").toFile()));
  }

  /** Each engine as {@code id source}. */
  public List<String> engines() {
    return each("engines", "id", "source");
  }

  /** Each run as {@code level engine}. */
  public List<String> runs() {
    return each("runs", "level", "engine");
  }

  private List<String> each(String array, String first, String second) {
    return root.get(array)
        .valueStream()
        .map(item -> item.get(first).asText() + " " + item.get(second).asText())
        .toList();
  }
}
