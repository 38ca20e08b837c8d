package dev.isodiff.analysis.translation;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.Translation;
import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.schema.SourceSchema;
import dev.isodiff.translation.schema.TableFeature;
import dev.isodiff.translation.schema.Untranslated;
import dev.isodiff.translation.schema.ViewSchema;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the steps that may depend on something that was left out. It goes by the names in a step,
 * so it can err; but only towards a warning and "not compared", never towards a difference.
 */
final class Dependents {
  private final SourceSchema schema;
  private final Map<Integer, Set<String>> stepWords = new TreeMap<>();
  private final List<Set<String>> ownLines;

  /** Takes the steps as the target gets them, and its own lines of the set-up. */
  Dependents(SourceSchema schema, List<Step> steps, Flavor target, List<Statement> own) {
    this.schema = schema;
    for (Step step : steps) {
      step.sql()
          .in(target)
          .ifPresent(it -> stepWords.put(step.number(), words(it.sql(), target.dialect())));
    }
    ownLines = own.stream().map(line -> words(line.sql(), target.dialect())).toList();
  }

  /** The UPDATE of FOR UPDATE changes nothing, so it does not count. */
  private static Set<String> words(String sql, Dialect dialect) {
    Lexemes tokens = Lexemes.of(sql, dialect);
    return IntStream.range(0, tokens.size())
        .filter(at -> tokens.at(at).isName() && !tokens.at(at - 1).is("for"))
        .mapToObj(at -> tokens.at(at).folded())
        .collect(toSet());
  }

  /** Each object once, without those that a line for the target supplies. */
  List<Translation.Omission> omissions(List<Untranslated> objects, Set<String> missingTables) {
    Map<String, List<Untranslated>> byTitle =
        objects.stream()
            .filter(object -> !isSupplied(object))
            .collect(groupingBy(Untranslated::title, LinkedHashMap::new, Collectors.toList()));
    List<Translation.Omission> omissions = new ArrayList<>();
    byTitle.forEach(
        (title, parts) -> {
          Untranslated first = parts.get(0);
          String name = lower(first.name());
          omissions.add(
              new Translation.Omission(
                  title,
                  first.reason(),
                  parts.stream().flatMap(this::stepsOn).distinct().sorted().toList(),
                  missingTables.stream()
                      .filter(table -> table.equals(name) || table.endsWith("." + name))
                      .findFirst()));
        });
    return omissions;
  }

  private boolean isSupplied(Untranslated object) {
    boolean isTrigger = object.title().startsWith("the trigger ");
    return ownLines.stream()
        .anyMatch(
            words ->
                (words.contains("create") || words.contains("alter"))
                    && words.contains(lower(object.relation()))
                    && (isTrigger
                        ? words.contains("trigger")
                        : words.contains(lower(object.name()))));
  }

  private Stream<Integer> stepsOn(Untranslated object) {
    Set<String> direct = withViews(Set.of(lower(object.relation())));
    Set<String> cascading =
        object.words().contains("update") || object.words().contains("delete")
            ? withViews(cascadingParents(lower(object.relation())))
            : Set.of();
    return stepWords.entrySet().stream()
        .filter(
            step -> {
              Set<String> words = step.getValue();
              return (!Collections.disjoint(words, direct)
                      && (object.words().isEmpty() || !Collections.disjoint(words, object.words())))
                  || (!Collections.disjoint(words, cascading) && words.contains("delete"));
            })
        .map(Map.Entry::getKey);
  }

  /** Those relations, and the views that read them. */
  private Set<String> withViews(Set<String> relations) {
    Set<String> found = new HashSet<>(relations);
    for (int before = -1; found.size() > before; ) {
      before = found.size();
      for (ViewSchema view : schema.views()) {
        if (!Collections.disjoint(words(view.query(), Flavor.base().dialect()), found)) {
          found.add(lower(view.name().name()));
        }
      }
    }
    return found;
  }

  /** The tables from which a DELETE reaches that one through foreign keys. */
  private Set<String> cascadingParents(String table) {
    Set<String> found = new HashSet<>();
    Deque<String> children = new ArrayDeque<>(List.of(table));
    while (!children.isEmpty()) {
      schema.table(children.remove()).stream()
          .flatMap(child -> child.all(TableFeature.ForeignKey.class).stream())
          .filter(key -> key.actions().matches("(?i).*on delete (cascade|set).*"))
          .map(key -> lower(key.parent().name()))
          .filter(found::add)
          .forEach(children::add);
    }
    return found;
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
