package dev.isodiff.provision;

import dev.isodiff.family.BuiltInFamily;
import dev.isodiff.family.Families;
import dev.isodiff.family.Family;
import dev.isodiff.family.Provisioning;
import dev.isodiff.family.ServerFamily;
import dev.isodiff.provision.url.Endpoint;
import dev.isodiff.provision.url.Passwords;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
    return piece.contains(URL_MARK) || familyOrImage(piece).isPresent();
  }

  private static EngineSpec parse(String word) {
    if (word.startsWith("jdbc:")) {
      throw new IllegalArgumentException("a JDBC URL needs a name, as in staging=jdbc:...");
    }
    int equals = word.indexOf('=');
    if (equals < 0) {
      return familyOrImage(word).orElseThrow(() -> unknown(word));
    }
    String name = word.substring(0, equals);
    String reserved = Families.builtIn().id();
    if (!name.matches(NAME) || name.equalsIgnoreCase(reserved)) {
      throw new IllegalArgumentException(
          "the name in NAME=jdbc:... is a word of letters, digits and _.:- other than '%s'"
              .formatted(reserved));
    }
    return url(name, word.substring(equals + 1));
  }

  static EngineSpec.Url url(String id, String url) {
    for (ServerFamily family : Families.servers()) {
      String prefix = family.provisioning().urlPrefix();
      if (url.startsWith(prefix)) {
        String forDriver = family.jdbcPrefix() + url.substring(prefix.length());
        return new EngineSpec.Url(id, family, Endpoint.parse(forDriver));
      }
    }
    throw new IllegalArgumentException(
        "a URL starts with " + ofEachServer(family -> family.provisioning().urlPrefix()));
  }

  private static Optional<EngineSpec> familyOrImage(String word) {
    String name = word.toLowerCase(Locale.ROOT);
    for (BuiltInFamily family : Families.all(BuiltInFamily.class)) {
      if (family.id().equals(name)) {
        return Optional.of(new EngineSpec.BuiltIn(family));
      }
    }
    Matcher image = Pattern.compile(IMAGE).matcher(word);
    for (ServerFamily family : Families.servers()) {
      Provisioning provisioning = family.provisioning();
      if (family.id().equals(name) || provisioning.aliases().contains(name)) {
        return Optional.of(new EngineSpec.Managed(family, Optional.empty()));
      }
      if (image.matches() && image.group(1).equals(provisioning.image().repository())) {
        return Optional.of(new EngineSpec.Managed(family, Optional.of(word)));
      }
    }
    return Optional.empty();
  }

  private static IllegalArgumentException unknown(String word) {
    return new IllegalArgumentException(
        "'%s' is not an engine; use %s, an image such as %s, or NAME=jdbc:..."
            .formatted(
                Passwords.hideInUrl(word),
                String.join(", ", Families.all().stream().map(Family::id).toList()),
                ofEachServer(family -> family.provisioning().image().defaultName())));
  }

  /** One word for each family of servers, as in "a, b or c". */
  private static String ofEachServer(Function<ServerFamily, String> word) {
    return String.join(", ", Families.servers().stream().map(word).toList())
        .replaceFirst(", (?=[^,]*$)", " or ");
  }
}
