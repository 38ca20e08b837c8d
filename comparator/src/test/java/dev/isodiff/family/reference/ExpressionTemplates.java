package dev.isodiff.family.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The templates of {@code expressions.txt}, which explains its own format. */
final class ExpressionTemplates {
  private static final Pattern DEFINITION = Pattern.compile("\\$([a-zA-Z]+) = (.*)");
  private static final Pattern NAME = Pattern.compile("\\$([a-zA-Z]+)");

  private final Map<String, List<String>> choices = new HashMap<>();
  private final List<String> templates = new ArrayList<>();

  ExpressionTemplates() {
    try (InputStream in = getClass().getResourceAsStream("expressions.txt")) {
      new String(in.readAllBytes(), UTF_8).lines().forEach(this::read);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void read(String line) {
    Matcher definition = DEFINITION.matcher(line);
    if (definition.matches()) {
      choices
          .computeIfAbsent(definition.group(1), name -> new ArrayList<>())
          .addAll(List.of(definition.group(2).split(" ; ", -1)));
    } else if (!line.isEmpty() && !line.startsWith("#")) {
      templates.add(line);
    }
  }

  List<String> all() {
    return templates;
  }

  String expand(String template, Random random) {
    return NAME.matcher(template)
        .replaceAll(
            name -> {
              List<String> options = choices.get(name.group(1));
              return Matcher.quoteReplacement(
                  expand(options.get(random.nextInt(options.size())), random));
            });
  }
}
