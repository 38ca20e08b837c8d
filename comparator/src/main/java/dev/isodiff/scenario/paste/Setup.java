package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.Effect;
import dev.isodiff.scenario.paste.Findings.Change;
import dev.isodiff.scenario.paste.Item.Lead;
import dev.isodiff.scenario.paste.Item.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Parts the set-up from the steps, where the file makes its tables in one of its sessions. */
final class Setup {
  private Setup() {}

  static boolean holds(Sql sql) {
    return sql.lead().owner().filter(owner -> !Sessions.isSetup(owner)).isEmpty();
  }

  /** The same items, in which the statements of the set-up have no owner. */
  static List<Item> separate(List<Item> written, Findings findings) {
    List<Item> items = withoutOwnDatabase(written, findings);
    List<Integer> opening = new ArrayList<>();
    boolean hasTables = false;
    Optional<SessionName> first = Optional.empty();
    for (int index = 0; index < items.size(); index++) {
      if (!(items.get(index) instanceof Sql sql)) {
        continue;
      }
      Effect effect = sql.effect();
      if (holds(sql)) {
        hasTables |= effect == Effect.DEFINITION;
        continue;
      }
      first = first.or(() -> sql.lead().owner());
      boolean builds = opening.isEmpty() ? effect == Effect.DEFINITION : effect.buildsTables();
      if (hasTables || !builds || !first.equals(sql.lead().owner())) {
        for (int moved : opening) {
          Sql statement = (Sql) items.get(moved);
          items.set(moved, statement.with(statement.text(), Lead.NONE));
          findings.made(Change.SETUP, statement.line());
        }
        break;
      }
      // A label as in a scenario means just what it says.
      if (first.filter(it -> it.kind() == SessionName.Kind.LABEL).isPresent()
          && sql.lead().prompt().isEmpty()) {
        break;
      }
      opening.add(index);
    }
    return items;
  }

  /** A USE in the set-up would not reach the sessions, so all of them use the run's database. */
  private static List<Item> withoutOwnDatabase(List<Item> items, Findings findings) {
    List<Sql> statements =
        items.stream().filter(Sql.class::isInstance).map(Sql.class::cast).toList();
    List<String> names =
        statements.stream()
            .filter(sql -> sql.effect() == Effect.DATABASE)
            .map(
                sql ->
                    sql.text()
                        .replaceFirst(
                            "(?is)^(?:use|\\w++\\s++\\w++(?:\\s++if.*?exists)?)\\s*+", ""))
            .map(rest -> rest.replaceAll("[`\"]", "").split("\\s", 2)[0].toLowerCase(Locale.ROOT))
            .distinct()
            .toList();
    if (names.size() != 1) {
      return new ArrayList<>(items);
    }
    Pattern qualified = Pattern.compile("(?i)\\b" + Pattern.quote(names.get(0)) + "[`\"]?\\.");
    boolean isNamed = statements.stream().anyMatch(sql -> qualified.matcher(sql.text()).find());
    List<Item> kept = new ArrayList<>();
    for (Item item : items) {
      if (!isNamed && item instanceof Sql sql && sql.effect() == Effect.DATABASE) {
        findings.made(Change.DATABASE, sql.line());
      } else {
        kept.add(item);
      }
    }
    return kept;
  }
}
