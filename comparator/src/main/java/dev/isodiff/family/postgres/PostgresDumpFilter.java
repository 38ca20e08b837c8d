package dev.isodiff.family.postgres;

import dev.isodiff.scenario.DumpSyntax;
import dev.isodiff.scenario.DumpSyntax.Entry;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.Spelling;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Leaves out of a dump what would fail in scratch space, or reach beyond it. */
final class PostgresDumpFilter {
  private static final Pattern HARMLESS_COMMAND =
      Pattern.compile("\\\\(?:(?:un)?restrict|encoding|echo|timing|pset|set ON_ERROR_STOP)\\b");
  private static final Pattern CONNECT = Pattern.compile("\\\\c(?:onnect)?\\b(.*)");
  private static final Pattern OWN_ROLE =
      Pattern.compile(
          "(?i)\\b(?:create\\s++(?:role|user)|set\\s++(?:local\\s++|session\\s++)?(?:role|authorization))"
              + "\\s++(?:to\\s++|=\\s*+)?['\"]?([^\\s;'\"]++)");

  /** What {@code --clean} writes, including the empty view that breaks a cycle of dependencies. */
  private static final Pattern CLEANS =
      Phrase.pattern(
          "drop|alter (foreign table|table|domain) .* drop|select pg_catalog \\. lo_unlink"
              + "|create or replace view .* as select null ::|update pg_catalog \\. pg_database");

  /** By what the user is told, the statements that are left out wherever they stand. */
  private static final List<Map.Entry<String, Pattern>> LEFT_OUT =
      List.of(
          rule(
              "statements on the database itself, for which scratch space stands",
              "(create|drop|alter|comment on) database|(grant|revoke) .* on database"
                  + "|alter (role|user) \\S+ in database|create schema (if not exists )?public"),
          rule(
              "settings that only steer the restore",
              "set (\\w+_timeout (=|to) 0|client_encoding|default_table_access_method = heap"
                  + "|default_with_oids = false|default_tablespace|row_security|xmloption = content"
                  + "|escape_string_warning)"),
          rule(
              "comments and labels that need an owner's rights",
              "comment on (extension|schema public|role|tablespace|publication|subscription)"
                  + "|security label|create extension if not exists plpgsql"),
          rule(
              "replication and tablespaces",
              "(create|alter|drop) (publication|subscription|tablespace)"));

  private static final Pattern ROLES =
      Phrase.pattern("(create|alter|drop) (role|user(?! mapping)|group)");
  private static final Pattern LARGE_OBJECTS =
      Phrase.pattern(
          "select pg_catalog \\. (lo_create|lo_open|lowrite|lo_close)|(alter|comment on) large object"
              + "|(grant|revoke) .* on large object|begin$|commit$");
  private static final Pattern PRIVILEGES = Phrase.pattern("grant|revoke|alter default privileges");
  private static final Pattern NAMES_ROLES =
      Pattern.compile(
          " ?(?:alter .* owner to|set session authorization|set role|create user mapping for"
              + "|create policy .*? to) (\\S++(?: , \\S++)*+)");
  private static final Pattern GRANTEES =
      Pattern.compile(" (?:to|from|for role|granted by) (\\S++(?: , \\S++)*+)");

  private final DumpSyntax.Reading reading;

  /** The roles that the scenario creates or takes on. No other is known to exist, or matters. */
  private final Set<String> roles = new HashSet<>();

  private final boolean usesLargeObjects;
  private boolean cleaning;
  private boolean hasLargeObjects;
  private String database = "";
  private Optional<String> filledDatabase = Optional.empty();

  PostgresDumpFilter(DumpSyntax.Reading reading) {
    this.reading = reading;
    cleaning = reading.isGenerated();
    OWN_ROLE
        .matcher(reading.handwritten())
        .results()
        .forEach(role -> roles.add(role.group(1).toLowerCase(Locale.ROOT)));
    usesLargeObjects = reading.handwritten().toLowerCase(Locale.ROOT).contains("lo_");
  }

  private static Map.Entry<String, Pattern> rule(String what, String start) {
    return Map.entry(what, Phrase.pattern(start));
  }

  void take(Entry entry) {
    if (entry.text().startsWith("\\")) {
      takeCommand(entry);
      return;
    }
    Phrase words = Phrase.opening(entry.text(), PostgresDialect.INSTANCE).withoutGroups();
    Optional<String> omission = omissionOf(words, entry.text());
    if (omission.isPresent()) {
      reading.leaveOut(omission.get(), entry.line());
      return;
    }
    if (!words.word(0).equals("set") && !words.word(3).equals("set_config")) {
      cleaning = false;
      requireOneDatabase(entry);
    }
    if (entry.rows().isPresent()) {
      CopyData.keepAsInserts(entry, reading);
    } else {
      reading.keep(entry.text(), entry.line());
    }
  }

  private void takeCommand(Entry entry) {
    Matcher connect = CONNECT.matcher(entry.text());
    if (connect.matches()) {
      database = connect.group(1).strip();
      reading.leaveOut(LEFT_OUT.get(0).getKey(), entry.line());
    } else if (HARMLESS_COMMAND.matcher(entry.text()).lookingAt()) {
      reading.leaveOut("psql's commands", entry.line());
    } else {
      throw reading.refusal(
          entry.line(),
          Spelling.quote(entry.text())
              + " is a command to psql; write what it does as SQL, or as -- include: FILE");
    }
  }

  private void requireOneDatabase(Entry entry) {
    if (filledDatabase.filter(it -> !it.isEmpty() && !it.equals(database)).isPresent()) {
      throw reading.refusal(
          entry.line(), "this fills a second database; dump only the one that the steps use");
    }
    filledDatabase = Optional.of(database);
  }

  private Optional<String> omissionOf(Phrase words, String sql) {
    for (Map.Entry<String, Pattern> rule : LEFT_OUT) {
      // Where a person has dropped the schema public, it has to be made again.
      boolean needed = !reading.isGenerated() && words.word(1).equals("schema");
      if (words.startsWith(rule.getValue()) && !needed) {
        return Optional.of(rule.getKey());
      }
    }
    if (cleaning && words.startsWith(CLEANS)) {
      return Optional.of("the DROP statements of --clean, since scratch space starts empty");
    }
    if (reading.isGenerated() && words.startsWith(ROLES) && !roles.contains(words.word(2))) {
      return Optional.of("roles");
    }
    hasLargeObjects |= words.word(3).equals("lo_create");
    if (hasLargeObjects && !usesLargeObjects && words.startsWith(LARGE_OBJECTS)) {
      return Optional.of("large objects");
    }
    return namesUnusedRole(words, sql)
        ? Optional.of("owners, privileges and policies of roles that the scenario does not use")
        : Optional.empty();
  }

  private boolean namesUnusedRole(Phrase words, String sql) {
    if (words.startsWith(PRIVILEGES)) {
      return roles.isEmpty()
          || GRANTEES.matcher(words.text()).results().anyMatch(it -> hasUnused(it.group(1), sql));
    }
    Matcher named = NAMES_ROLES.matcher(words.text());
    return named.lookingAt() && hasUnused(named.group(1), sql);
  }

  private boolean hasUnused(String list, String sql) {
    return Arrays.stream(list.split(" , ", -1))
        .map(role -> role.equals("''") ? sql.replaceAll("(?s)^[^']*+'|'.*", "") : role)
        .anyMatch(
            role ->
                !roles.contains(role.toLowerCase(Locale.ROOT))
                    && !role.matches("public|current_user|session_user|current_role|default|none"));
  }
}
