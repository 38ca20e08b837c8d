package dev.isodiff.scenario;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The server versions that a line is for, such as {@code >= 8.0.18 < 8.4}. A version is compared in
 * as many parts as a bound has, so 8.0.15 is {@code = 8.0}, and is not {@code > 8}.
 */
public record VersionRange(List<Bound> bounds) {
  public static final VersionRange ANY = new VersionRange(List.of());

  private static final String NUMBER = "\\d{1,6}+(?:\\.\\d{1,6}+){0,2}+";
  private static final Pattern VERSION = Pattern.compile(NUMBER);
  private static final Pattern BOUND =
      Pattern.compile("\\h*+(?<operator>[<>]=?|=)?\\h*+(?<number>" + NUMBER + ")\\h*+,?");

  /** One comparison, such as {@code < 8.4}. */
  public record Bound(String operator, List<Integer> parts) {
    private boolean admits(List<Integer> version) {
      int order = 0;
      for (int index = 0; order == 0 && index < parts.size(); index++) {
        order = Integer.compare(index < version.size() ? version.get(index) : 0, parts.get(index));
      }
      return operator.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
    }

    private String written() {
      return operator + " " + parts.stream().map(String::valueOf).collect(joining("."));
    }
  }

  public VersionRange {
    bounds = List.copyOf(bounds);
  }

  /** Empty unless the text is bounds that some version meets. A bare number means {@code =}. */
  public static Optional<VersionRange> parse(String text) {
    List<Bound> bounds = new ArrayList<>();
    Matcher bound = BOUND.matcher(text);
    for (int position = 0; position < text.length(); position = bound.end()) {
      if (!bound.region(position, text.length()).lookingAt()) {
        return Optional.empty();
      }
      String operator = Objects.requireNonNullElse(bound.group("operator"), "=");
      bounds.add(new Bound(operator, parts(bound.group("number"))));
    }
    return Optional.of(new VersionRange(bounds)).filter(VersionRange::isSatisfiable);
  }

  /** Takes a version as a server states it, such as {@code 8.0.15} or {@code 19beta1}. */
  public boolean contains(String version) {
    Matcher number = VERSION.matcher(version);
    return admits(number.lookingAt() ? parts(number.group()) : List.of());
  }

  public String written() {
    return bounds.stream().map(Bound::written).collect(joining(" "));
  }

  private boolean admits(List<Integer> version) {
    return bounds.stream().allMatch(bound -> bound.admits(version));
  }

  /** The lowest version in a range is 0, or the number of a bound, or the number after that. */
  private boolean isSatisfiable() {
    for (Bound bound : bounds) {
      List<Integer> next = new ArrayList<>(bound.parts());
      next.set(next.size() - 1, next.get(next.size() - 1) + 1);
      if (admits(bound.parts()) || admits(next)) {
        return true;
      }
    }
    return admits(List.of());
  }

  private static List<Integer> parts(String number) {
    return Arrays.stream(number.split("\\.", -1)).map(Integer::valueOf).toList();
  }
}
