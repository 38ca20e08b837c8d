package dev.isodiff.report;

import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.family.Families;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Translation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a translation did, in words. */
public final class TranslationWording {
  private static final int MOST_NAMED = 8;

  private TranslationWording() {}

  public static String product(Flavor flavor) {
    return Families.serverOf(flavor).product();
  }

  /** A sentence for each target, which also names what it lacks and no step needs. */
  public static List<String> overview(Translation translation) {
    List<String> sentences = new ArrayList<>();
    for (Translation.Into target : translation.targets()) {
      List<String> parts = new ArrayList<>();
      for (String kind : List.of("table", "view", "step")) {
        long count =
            Stream.concat(target.setup().stream(), target.steps().stream())
                .filter(pair -> pair.subject().startsWith(kind) && !pair.translated().isEmpty())
                .count();
        if (count > 0) {
          parts.add(Text.count(count, kind));
        }
      }
      List<String> unneeded =
          target.omissions().stream()
              .filter(it -> it.steps().isEmpty())
              .map(Translation.Omission::object)
              .toList();
      sentences.add(
          "Written for %s. %s%s"
              .formatted(
                  product(translation.source()),
                  parts.isEmpty()
                      ? "Nothing is translated for " + product(target.flavor()) + "."
                      : "Translated for "
                          + product(target.flavor())
                          + ": "
                          + Text.list(parts)
                          + ".",
                  unneeded.isEmpty()
                      ? ""
                      : " Left out, and used by no step: " + some(unneeded) + "."));
    }
    return sentences;
  }

  /** A sentence for each thing that was left out although a step depends on it. */
  public static List<String> warnings(Translation translation) {
    List<String> sentences = new ArrayList<>();
    for (Translation.Into target : translation.targets()) {
      for (Translation.Omission omission : target.omissions()) {
        if (!omission.steps().isEmpty()) {
          sentences.add(
              "%s %s on %s, which %s lacks, since %s. Add a setup[%s]: line for it."
                  .formatted(
                      omission.steps().size() == 1 ? "Step" : "Steps",
                      some(omission.steps().stream().map(String::valueOf).toList())
                          + (omission.steps().size() == 1 ? " depends" : " depend"),
                      omission.object(),
                      product(target.flavor()),
                      omission.reason(),
                      target.flavor().id()));
        }
      }
    }
    return sentences;
  }

  private static String some(List<String> all) {
    List<String> named = new ArrayList<>(all.subList(0, Math.min(all.size(), MOST_NAMED)));
    if (all.size() > named.size()) {
      named.add((all.size() - named.size()) + " more");
    }
    return Text.list(named);
  }

  /** Advice for a set-up without a dialect, if only the engines of one dialect took it. */
  static Optional<String> suggestion(LevelComparison level) {
    List<Flavor> accepting =
        level.runs().stream()
            .filter(run -> run.ran().isPresent())
            .map(run -> run.engine().flavor())
            .toList();
    boolean wouldHelp =
        level.scenario().translation().isEmpty()
            && level.scenario().script().setup().stream().anyMatch(DialectSql::hasNoDialect)
            && level.refusingAlone().stream()
                .anyMatch(run -> !accepting.contains(run.engine().flavor()));
    return accepting.stream()
        .filter(unused -> wouldHelp)
        .findFirst()
        .map(
            flavor ->
                "If the script is written for %s, give --written-for %s or add the line \"-- written-for: %2$s\", and it is translated."
                    .formatted(product(flavor), flavor.id()));
  }
}
