package dev.isodiff.family.mysql;

import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.Statement;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The general log holds what a trigger or a function runs as if the client had sent it. Such a
 * statement uses NEW or OLD, or is a part of a known body that the statement before it set off.
 */
final class LoggedTriggers {
  private static final Pattern DEFINITION =
      Phrase.pattern(
          "create (?:(?!table )\\S++ ){0,12}?(?:trigger (?:\\S++ ){1,6}?(?:before|after) (?<event>\\w++) on"
              + "|function(?: if not exists)?) (?:\\S++ \\. )?(?<name>\\S++)");
  private static final Pattern USES_A_ROW = Phrase.pattern("(new|old) \\.|name_const \\(");
  private static final Pattern NAMES_A_ROW = Phrase.pattern("(new|old)(?! \\.)");

  private record Body(String event, String text) {}

  /** By the name of the trigger's table, or of the function. */
  private final Map<String, Set<Body>> bodies = new HashMap<>();

  private final Map<String, Set<Body>> runningByConnection = new HashMap<>();

  LoggedTriggers(List<Statement> setup) {
    setup.forEach(statement -> define(Phrase.of(statement.sql(), MysqlDialect.INSTANCE)));
  }

  /** Takes each statement in order, and says whether the server itself ran it. */
  boolean ran(String connection, Phrase statement) {
    Set<Body> running = runningByConnection.remove(connection);
    if (statement.word(0).equals("create")) {
      define(statement);
      return false;
    }
    String part = " " + statement.text() + " ";
    boolean isInner =
        (statement.has(USES_A_ROW) && !statement.has(NAMES_A_ROW))
            || (running != null
                && running.stream()
                    .anyMatch(
                        body -> body.text().endsWith(part) || body.text().contains(part + ";")));
    Set<Body> next = new HashSet<>(isInner && running != null ? running : Set.of());
    List<String> words = bodies.isEmpty() ? List.of() : statement.allWords();
    for (String word : new HashSet<>(words)) {
      bodies.getOrDefault(word, Set.of()).stream()
          .filter(
              body ->
                  body.event().isEmpty()
                      || words.contains(body.event())
                      || words.contains("replace"))
          .forEach(next::add);
    }
    if (!next.isEmpty()) {
      runningByConnection.put(connection, next);
    }
    return isInner;
  }

  private void define(Phrase statement) {
    Matcher definition = DEFINITION.matcher(statement.text());
    if (definition.lookingAt()) {
      String event = definition.group("event") == null ? "" : definition.group("event");
      bodies
          .computeIfAbsent(definition.group("name"), unused -> new HashSet<>())
          .add(new Body(event, statement.text() + " "));
    }
  }
}
