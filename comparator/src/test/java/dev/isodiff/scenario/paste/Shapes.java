package dev.isodiff.scenario.paste;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;

/**
 * The model-written samples in shapes.txt. Each opens with {@code @@ name}. A line {@code => ...}
 * gives its steps or its refusal; without one it means {@link #USUAL}.
 */
final class Shapes {
  static final String USUAL = "A: BEGIN; A: UPDATE t SET n = 1; B: UPDATE t SET n = 2; A: COMMIT";

  record Shape(String name, String expected, String text) {
    @Override
    public String toString() {
      return name;
    }
  }

  private Shapes() {}

  static List<Shape> all() throws IOException {
    try (InputStream file = Shapes.class.getResourceAsStream("shapes.txt")) {
      return Arrays.stream(new String(file.readAllBytes(), UTF_8).split("(?m)^@@ ", -1))
          .skip(1)
          .map(Shapes::shape)
          .toList();
    }
  }

  private static Shape shape(String block) {
    String[] parts = block.split("\n", 2);
    if (!parts[1].startsWith("=> ")) {
      return new Shape(parts[0], USUAL, parts[1]);
    }
    String[] rest = parts[1].substring(3).split("\n", 2);
    return new Shape(parts[0], rest[0], rest[1]);
  }
}
