package dev.isodiff.scenario.outline;

import dev.isodiff.scenario.Phrase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The names whose values a statement may use for more than their identity. Storing a value, showing
 * it or testing it for equality works the same whichever value was generated; these uses do not.
 * Each set errs on the side of too many names.
 *
 * @param sorted those in an ORDER BY
 * @param ranked those of which the least or the greatest is taken
 * @param compared those beside {@code <}, {@code >} or BETWEEN
 * @param calculated those in a sum, a difference, a product or a quotient
 */
public record ValueUses(
    Set<String> sorted, Set<String> ranked, Set<String> compared, Set<String> calculated) {
  private static final String[] BETWEEN_TERMS = {
    ",",
    ";",
    "and",
    "or",
    "select",
    "from",
    "where",
    "on",
    "set",
    "having",
    "group",
    "order",
    "limit",
    "offset",
    "fetch",
    "for",
    "values",
    "returning",
    "when",
    "then",
    "else",
    "join",
    "union",
    "if"
  };
  private static final Pattern SUBQUERY = Phrase.pattern("select|with");
  private static final Pattern RANKS = Phrase.pattern("(min|max|least|greatest) \\(");

  /** Not {@code <>}, nor the arrows of JSON and named arguments, nor {@code @>} and {@code <@}. */
  private static final Pattern COMPARES = Phrase.pattern("between|<(?! [>@]| = >)|(?<![<=#@>-] )>");

  private static final Pattern CALCULATES =
      Phrase.pattern("[+/%]|-(?! >)|(?<=[\\w)] )\\*(?= [\\w(:])|mod|div|sum|avg");

  /** Stands for every column, as in {@code SELECT * ... ORDER BY 1}. */
  private static final String ANY = "*";

  static ValueUses of(Phrase request) {
    ValueUses uses =
        new ValueUses(new HashSet<>(), new HashSet<>(), new HashSet<>(), new HashSet<>());
    Map<String, Set<String>> aliases = new HashMap<>();
    uses.collect(request, aliases);
    for (Set<String> names : List.of(uses.sorted, uses.ranked, uses.compared, uses.calculated)) {
      for (int known = -1; known != names.size(); ) {
        known = names.size();
        List.copyOf(names).forEach(name -> names.addAll(aliases.getOrDefault(name, Set.of())));
      }
    }
    return uses;
  }

  /** Whether one of these sets holds any of those names. */
  public static boolean includeAny(Set<String> uses, Set<String> names) {
    return !names.isEmpty() && (uses.contains(ANY) || !Collections.disjoint(uses, names));
  }

  private void collect(Phrase phrase, Map<String, Set<String>> aliases) {
    phrase.groups().forEach(group -> collect(group, aliases));
    for (Phrase item : phrase.selectItems()) {
      if (item.size() > 1) {
        aliases
            .computeIfAbsent(item.word(item.size() - 1), alias -> new HashSet<>())
            .addAll(operands(item));
      }
    }
    for (Phrase term : phrase.split(BETWEEN_TERMS)) {
      Phrase own = term.withoutGroups();
      note(own.has(RANKS), ranked, term);
      note(own.has(COMPARES), compared, term);
      note(own.has(CALCULATES), calculated, term);
    }
    for (Phrase rest = phrase.from(phrase.find("order") + 2);
        rest.size() > 0;
        rest = rest.from(rest.find("order") + 2)) {
      for (Phrase key : rest.upTo("limit", "offset", "fetch", "for", ";").split(",")) {
        sorted.addAll(key.word(0).matches("\\d{1,4}") ? numbered(phrase, key) : operands(key));
      }
    }
  }

  private static void note(boolean used, Set<String> names, Phrase term) {
    if (used) {
      names.addAll(operands(term));
    }
  }

  /** What {@code ORDER BY 2} sorts by. */
  private static List<String> numbered(Phrase query, Phrase key) {
    List<Phrase> items = query.selectItems();
    int index = Integer.parseInt(key.word(0)) - 1;
    boolean known =
        index >= 0
            && index < items.size()
            && items.stream().noneMatch(item -> item.text().endsWith("*"));
    return known ? operands(items.get(index)) : List.of(ANY);
  }

  /**
   * The words that make a term's value. Of a subquery that is its select list, and of count none.
   */
  private static List<String> operands(Phrase term) {
    List<String> words = new ArrayList<>();
    for (int position = 0; position < term.size(); position++) {
      Phrase group = term.group(position);
      if (!term.isGroup(position)) {
        words.add(term.word(position));
      } else if (group.startsWith(SUBQUERY)) {
        group.selectItems().forEach(item -> words.addAll(operands(item)));
      } else if (!term.word(position - 1).equals("count")) {
        words.addAll(operands(group));
      }
    }
    words.removeIf(word -> word.isEmpty() || word.equals(ANY));
    return words;
  }
}
