package dev.isodiff.analysis.experiment;

import static java.util.Objects.requireNonNull;

import dev.isodiff.analysis.experiment.OutcomeFact.Form;
import dev.isodiff.analysis.experiment.OutcomeFact.Place;
import dev.isodiff.analysis.experiment.OutcomeFact.Value;
import dev.isodiff.application.FinishedRun;
import dev.isodiff.engine.Catalog;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Learns from pairs of runs of one order which values are generated, and writes an outcome so that
 * those make no difference.
 *
 * <p>A value counts only if it differed within a pair, and is a time, a UUID, a new row's key, or a
 * copy of such a key. Anything else that differs stays a difference. The values that an application
 * makes are unknown to the server, so {@code analysis.generated} could not trace them.
 */
final class GeneratedValues {
  /** Keys are named by the rows around them, up to this many references away. */
  private static final int ROUNDS = 3;

  /** Keeps round times to live, such as 10 s and 30 s, away from the edges of a minute. */
  private static final int ROUNDING_SECONDS = 47;

  private final Catalog catalog;
  private final Set<String> steadyTimesAndUuids = new HashSet<>();
  private final Map<Place, Set<String>> steady = new HashMap<>();

  /** For each place that holds generated keys, the places where those may have been made. */
  private final Map<Place, List<Place>> sources = new HashMap<>();

  GeneratedValues(Catalog catalog) {
    this.catalog = catalog;
  }

  void learn(FinishedRun first, FinishedRun second) {
    Map<Place, Set<String>> one = byPlace(OutcomeFact.of(first, Set.of()));
    Map<Place, Set<String>> two = byPlace(OutcomeFact.of(second, Set.of()));
    List<Place> varying = new ArrayList<>();
    one.forEach(
        (place, values) -> {
          Set<String> others = two.getOrDefault(place, new HashSet<>());
          Set<String> both = new HashSet<>(values);
          both.retainAll(others);
          steady.computeIfAbsent(place, unused -> new HashSet<>()).addAll(both);
          steadyTimesAndUuids.addAll(both);
          values.removeAll(both);
          others.removeAll(both);
          if (!values.isEmpty() && !others.isEmpty()) {
            varying.add(place);
          }
        });
    for (Place place : varying) {
      List<Place> holders =
          varying.stream()
              .filter(other -> isKey(other) && !other.equals(place))
              .filter(
                  other ->
                      Stream.of(one, two)
                          .allMatch(
                              run -> requireNonNull(run.get(other)).containsAll(run.get(place))))
              .toList();
      List<Place> found = sourcesOf(place, holders);
      if (!found.isEmpty()) {
        sources.putIfAbsent(place, found);
      }
    }
  }

  /** Two counters can give the same numbers, so a column's name decides between their tables. */
  private List<Place> sourcesOf(Place place, List<Place> holders) {
    if (isSequence(place)) {
      return List.of(place);
    }
    List<Place> named =
        holders.stream()
            .filter(it -> !place.table().isEmpty() && !it.table().equals(place.table()))
            .filter(
                it ->
                    place
                        .column()
                        .contains(it.table().toLowerCase(Locale.ROOT).replaceAll("s$", "")))
            .toList();
    List<Place> drawn = holders.stream().filter(this::isSequence).toList();
    return !named.isEmpty()
        ? named
        : !drawn.isEmpty() ? drawn : isKey(place) ? List.of(place) : holders;
  }

  private boolean isSequence(Place place) {
    return catalog
        .table(place.table())
        .filter(it -> it.sequenceColumns().contains(place.column()))
        .isPresent();
  }

  private boolean isKey(Place place) {
    return isSequence(place)
        || catalog
            .table(place.table())
            .filter(it -> it.uniqueKeys().contains(Set.of(place.column())))
            .isPresent();
  }

  private static Map<Place, Set<String>> byPlace(List<OutcomeFact> facts) {
    Map<Place, Set<String>> values = new LinkedHashMap<>();
    for (OutcomeFact fact : facts) {
      fact.values()
          .forEach(
              it -> values.computeIfAbsent(it.place(), unused -> new HashSet<>()).add(it.text()));
    }
    return values;
  }

  /** Lines that are equal for two runs just if their outcomes are, but for generated values. */
  List<String> canonical(TimedRun timed, Set<String> leftOut) {
    List<OutcomeFact> facts = OutcomeFact.of(timed.run(), leftOut);
    Map<Place, Set<String>> present = byPlace(facts);
    Set<String> old = new HashSet<>();
    facts.stream()
        .filter(fact -> fact.shape().startsWith("-"))
        .forEach(
            fact ->
                fact.values()
                    .forEach(
                        it ->
                            old.add(it.form() == Form.OTHER ? it.place() + it.text() : it.text())));
    Map<Value, String> identities = new HashMap<>();
    Map<Value, String> literals = new HashMap<>();
    for (Value value : facts.stream().flatMap(fact -> fact.values().stream()).toList()) {
      boolean isNew = !steadyTimesAndUuids.contains(value.text()) && !old.contains(value.text());
      if (value.form() == Form.TIME && isNew) {
        literals.put(value, relativeTime(value.text(), timed.endedAt()));
      } else if (value.form() == Form.UUID && isNew) {
        identities.put(value, value.text());
      } else {
        List<Place> makers = sources.getOrDefault(value.place(), List.of());
        boolean isGenerated =
            makers.stream()
                .anyMatch(
                    maker ->
                        present.getOrDefault(maker, Set.of()).contains(value.text())
                            && !steady.getOrDefault(maker, Set.of()).contains(value.text())
                            && !old.contains(maker + value.text()));
        if (isGenerated) {
          identities.put(value, makers + value.text());
        } else {
          literals.put(value, value.text());
        }
      }
    }
    return rename(facts, identities, literals);
  }

  /** Two renewals of 30 days must still differ from one. */
  private static String relativeTime(String text, Instant now) {
    try {
      long seconds =
          text.contains(":")
              ? LocalDateTime.parse(text.replace(' ', 'T')).toEpochSecond(ZoneOffset.UTC)
              : Long.parseLong(text) / 1000;
      return "<now + "
          + Math.floorDiv(seconds - now.getEpochSecond() + ROUNDING_SECONDS, 60)
          + " min>";
    } catch (DateTimeParseException noTime) {
      return text;
    }
  }

  /** Colour refinement: each generated value is named by the facts in which it stands. */
  private static List<String> rename(
      List<OutcomeFact> facts, Map<Value, String> identities, Map<Value, String> literals) {
    Map<String, String> names = new HashMap<>();
    List<String> lines = new ArrayList<>();
    for (int round = 0; round <= ROUNDS; round++) {
      lines.clear();
      Map<String, List<String>> contexts = new HashMap<>();
      for (OutcomeFact fact : facts) {
        StringJoiner line = new StringJoiner("\0", fact.shape() + "\0", "");
        for (Value value : fact.values()) {
          line.add(
              literals.getOrDefault(
                  value, "<" + names.getOrDefault(identities.get(value), "") + ">"));
        }
        lines.add(line.toString());
        for (Value value : fact.values()) {
          if (identities.containsKey(value)) {
            contexts
                .computeIfAbsent(identities.get(value), unused -> new ArrayList<>())
                .add(value.place() + line.toString());
          }
        }
      }
      contexts.forEach(
          (identity, around) -> {
            Collections.sort(around);
            names.put(
                identity,
                UUID.nameUUIDFromBytes(around.toString().getBytes(StandardCharsets.UTF_8))
                    .toString());
          });
    }
    Collections.sort(lines);
    return lines;
  }
}
