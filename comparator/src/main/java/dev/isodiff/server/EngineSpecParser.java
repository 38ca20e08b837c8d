package dev.isodiff.server;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values of {@code --engine}. */
final class EngineSpecParser {
  private static final String NAME = "[\\p{L}\\p{N}][\\p{L}\\p{N}_.:-]*";
  private static final String URL_MARK = "=jdbc:";

  /** Registry and owner, repository, then a tag or a digest or both. */
  private static final String IMAGE =
      "(?:[\\w.:-]+/)*([a-z0-9._-]+)(?::\\w[\\w.-]*)?(?:@sha256:\\p{XDigit}{64})?";

  private EngineSpecParser() {}

  static List<EngineSpec> parseAll(List<String> values) {
    Map<String, EngineSpec> byId = new LinkedHashMap<>();
    for (String value : values) {
      for (String word : split(value)) {
        EngineSpec spec = parse(word.strip());
        EngineSpec earlier = byId.putIfAbsent(spec.id(), spec);
        if (earlier != null && !earlier.equals(spec)) {
          throw new IllegalArgumentException(
              "two engines are called '" + spec.id() + "'; give each a name of its own");
        }
      }
    }
    return List.copyOf(byId.values());
  }

  /** A URL can hold commas, between hosts or in a password. Only an engine's name ends it. */
  private static List<String> split(String value) {
    List<String> words = new ArrayList<>();
    for (String piece : value.split(",", -1)) {
      int last = words.size() - 1;
      if (last >= 0 && words.get(last).contains("jdbc:") && !startsAnEngine(piece.strip())) {
        words.set(last, words.get(last) + "," + piece);
      } else {
        words.add(piece);
      }
    }
    return words;
  }

  private static boolean startsAnEngine(String piece) {
    return piece.contains(URL_MARK) || builtIn(piece).or(() -> image(piece, piece)).isPresent();
  }

  private static EngineSpec parse(String word) {
    if (word.startsWith("jdbc:")) {
      throw new IllegalArgumentException("a JDBC URL needs a name, as in staging=jdbc:...");
    }
    int equals = word.indexOf('=');
    if (equals < 0) {
      return builtIn(word).or(() -> image(word, word)).orElseThrow(() -> unknown(word));
    }
    String name = word.substring(0, equals);
    if (!name.matches(NAME) || name.equalsIgnoreCase("reference")) {
      throw new IllegalArgumentException(
          "the name in NAME=jdbc:... is a word of letters, digits and _.:- other than 'reference'");
    }
    return new EngineSpec.Url(name, Endpoint.parse(word.substring(equals + 1)));
  }

  private static Optional<EngineSpec> builtIn(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "reference" -> Optional.of(new EngineSpec.Reference());
      case "postgres", "postgresql" -> Optional.of(new EngineSpec.Stock(Product.POSTGRES));
      case "mysql" -> Optional.of(new EngineSpec.Stock(Product.MYSQL));
      case "mariadb" -> image("mariadb", Product.MARIADB.defaultImage());
      default -> Optional.empty();
    };
  }

  private static Optional<EngineSpec> image(String id, String image) {
    Matcher matcher = Pattern.compile(IMAGE).matcher(image);
    return matcher.matches()
        ? Product.named(matcher.group(1)).map(product -> new EngineSpec.Image(id, product, image))
        : Optional.empty();
  }

  private static IllegalArgumentException unknown(String word) {
    return new IllegalArgumentException(
        "'"
            + Passwords.hideInUrl(word)
            + "' is not an engine; use reference, postgres, mysql, an image of postgres, mysql or"
            + " mariadb such as postgres:16, or NAME=jdbc:...");
  }
}
