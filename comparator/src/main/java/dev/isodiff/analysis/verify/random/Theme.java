package dev.isodiff.analysis.verify.random;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A narrow kind of random scenario, given by a small grammar in the resource {@code
 * themes/NAME.txt}.
 *
 * <p>A line {@code rule: text} adds one alternative to a rule. In the text, {@code @rule} is one of
 * that rule's alternatives, <code>{a|b}</code> is a or b, {@code @me} is the session's name, and
 * {@code ;;} parts two statements. Every alternative of {@code setup} is used, in order. A session
 * is {@code begin}, a few of {@code statement} and {@code end}, or else some of {@code alone}.
 * {@code common.txt} has the rules that a theme does not give itself.
 */
public final class Theme {
  public static final List<String> NAMES =
      List.of("triggers", "merge", "types", "migrations", "partitions", "ssi", "ddl", "vacuum");

  private static final Pattern RULE = Pattern.compile("@([a-z]+)");
  private static final Pattern INNERMOST_CHOICE = Pattern.compile("\\{([^{}]*)}");

  private final String name;
  private final Map<String, List<String>> rules;

  private Theme(String name) {
    this.name = name;
    this.rules = read("common");
    rules.putAll(read(name));
  }

  public static Optional<Theme> named(String name) {
    return NAMES.contains(name) ? Optional.of(new Theme(name)) : Optional.empty();
  }

  String name() {
    return name;
  }

  List<String> setup(RandomSource random) {
    return alternatives("setup").stream()
        .flatMap(text -> statements(text, "", random).stream())
        .toList();
  }

  int sessionCount(RandomSource random) {
    return Integer.parseInt(random.oneOf(alternatives("sessions")));
  }

  List<String> session(String session, RandomSource random) {
    return statements("@session", session.toLowerCase(Locale.ROOT), random);
  }

  private List<String> statements(String text, String session, RandomSource random) {
    return Arrays.stream(expand(text, session, random).split(";;", -1))
        .map(String::strip)
        .filter(sql -> !sql.isEmpty())
        .toList();
  }

  private String expand(String text, String session, RandomSource random) {
    String chosen = text;
    for (Matcher choice = INNERMOST_CHOICE.matcher(chosen);
        choice.find();
        choice = INNERMOST_CHOICE.matcher(chosen)) {
      chosen =
          chosen.substring(0, choice.start())
              + random.oneOf(choice.group(1).split("\\|", -1))
              + chosen.substring(choice.end());
    }
    return RULE.matcher(chosen)
        .replaceAll(
            rule ->
                Matcher.quoteReplacement(
                    rule.group(1).equals("me")
                        ? session
                        : expand(random.oneOf(alternatives(rule.group(1))), session, random)));
  }

  private List<String> alternatives(String rule) {
    return Objects.requireNonNull(rules.get(rule), () -> "theme " + name + " has no rule " + rule);
  }

  private static Map<String, List<String>> read(String file) {
    Map<String, List<String>> rules = new HashMap<>();
    try (InputStream in =
        Objects.requireNonNull(Theme.class.getResourceAsStream("themes/" + file + ".txt"), file)) {
      new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .forEach(
              line -> {
                int colon = line.indexOf(':');
                rules
                    .computeIfAbsent(line.substring(0, colon), rule -> new ArrayList<>())
                    .add(line.substring(colon + 1).strip());
              });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rules;
  }
}
