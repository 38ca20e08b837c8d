package dev.isodiff.family.reference;

import static java.util.stream.Collectors.toSet;

import dev.isodiff.family.postgres.PostgresDialect;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.outline.LiteralRows;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a statement of a set-up is about, read from its words alone, since the engine may not be
 * able to parse it.
 *
 * @param subject the object that it makes or changes; for an index, a trigger or the like, the
 *     table. It is in lower case, and has its schema in front unless that is {@code public}.
 * @param partners the other tables that it ties to its subject
 * @param mentions all its words, and those in its strings
 */
record Definition(Kind kind, String subject, Set<String> partners, Set<String> mentions) {
  /** The first kind whose pattern fits the statement's start counts. */
  enum Kind {
    /** No step can tell that it is missing. */
    REMARK(
        "comment on|alter .* owner to \\S+$|alter table .* (replica identity|cluster on) .*"
            + "|set (check_function_bodies|row_security|xmloption)"
            + "|set search_path (=|to) (\\$user , )?public( , pg_catalog)?$"),
    TABLE("create (unlogged |foreign )?table"),
    VIEW("create (or replace )?(materialized |recursive )?view"),
    SEQUENCE("create (unlogged )?sequence"),
    ROUTINE("create (or replace )?(function|procedure|aggregate)"),
    TRIGGER("create (or replace )?(constraint )?trigger"),
    RULE("create (or replace )?rule"),
    /** It matters only to a statement that writes the table. */
    WRITE_CHECK(
        "alter table (?!.* , ).* (add (constraint \\S+ )?(foreign key|check)|set default|add generated"
            + "|(enable|disable)( always| replica)? trigger)"),
    /** It leaves the table's rows as they are, but may change how a statement reads them. */
    ACCESS_PATH(
        "create (unique )?index|create policy|alter table (?!.* , ).* (add (constraint \\S+ )?"
            + "(primary key|unique|exclude)|row level security|set (statistics|storage|compression))"),
    /** It adds functions, types or operators under names that it does not give. */
    LIBRARY("create (extension|cast|operator|(or replace )?(trusted |procedural )*language)"),
    /** Nothing can use it without naming it. */
    NAMED(
        "create (type|domain|schema|collation|server|foreign data wrapper"
            + "|text search (configuration|dictionary|parser|template))"),
    ALTERATION(
        "(alter|refresh) (foreign table|table|materialized view|view|index|sequence|type|domain|function"
            + "|procedure|text search (configuration|dictionary))"),
    /** It may write rows. */
    DATA("insert|update|delete|merge|with|select|call|truncate"),
    UNKNOWN(".*");

    @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
    private final Pattern start;

    Kind(String start) {
      this.start = Phrase.pattern(start);
    }
  }

  private static final String NAME = "(?:(?<schema>\\S++) \\. )?(?<name>\\S++)";
  private static final Pattern NAME_AT_START =
      Pattern.compile(" ?(?:(?:if not exists|if exists|only|into|concurrently) )*+" + NAME);
  private static final Pattern AFTER_ON = Pattern.compile(" on (?:only )?" + NAME);
  private static final Pattern AFTER_TO = Pattern.compile(" to " + NAME);
  private static final Pattern PARTNER =
      Pattern.compile(" (?:references|partition of|attach partition|inherits \\(|inherit) " + NAME);
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+");
  private static final Pattern CLEARS_SEARCH_PATH =
      Pattern.compile("(?i)SELECT pg_catalog.set_config\\('search_path', '', false\\)");

  static Definition of(String request) {
    String sql = LiteralRows.abridge(request, PostgresDialect.INSTANCE).orElse(request);
    Phrase words = Phrase.of(sql, PostgresDialect.INSTANCE);
    String outer = words.withoutGroups().text();
    // A dump that clears the search path qualifies every name.
    if (CLEARS_SEARCH_PATH.matcher(sql).matches()) {
      return new Definition(Kind.REMARK, "", Set.of(), Set.of());
    }
    for (Kind kind : Kind.values()) {
      Matcher start = kind.start.matcher(outer);
      if (start.lookingAt()) {
        Set<String> partners =
            PARTNER
                .matcher(words.text())
                .results()
                .map(it -> key(it.group(1), it.group(2)))
                .collect(toSet());
        return new Definition(
            kind, subjectOf(kind, outer, start.end()), partners, mentionsIn(words));
      }
    }
    return new Definition(Kind.UNKNOWN, "", Set.of(), Set.of());
  }

  private static String subjectOf(Kind kind, String outer, int afterKind) {
    Matcher name;
    if (outer.startsWith("alter table ")) {
      name = NAME_AT_START.matcher(outer.substring("alter table".length()));
    } else if (kind == Kind.RULE) {
      name = AFTER_TO.matcher(outer);
    } else if (kind == Kind.TRIGGER || kind == Kind.ACCESS_PATH) {
      name = AFTER_ON.matcher(outer);
    } else {
      name = NAME_AT_START.matcher(outer.substring(afterKind));
    }
    return name.find() ? key(name.group("schema"), name.group("name")) : "";
  }

  private static String key(@Nullable String schema, String name) {
    return schema == null || schema.equals("public") ? name : schema + "." + name;
  }

  static Set<String> mentionsIn(Phrase words) {
    Set<String> mentions = new HashSet<>(words.allWords());
    words.allStrings().forEach(text -> mentions.addAll(wordsOf(text)));
    return mentions;
  }

  static List<String> wordsOf(String text) {
    return WORD.matcher(text.toLowerCase(Locale.ROOT)).results().map(MatchResult::group).toList();
  }

  /** A subject without its schema. */
  static String bare(String subject) {
    return subject.substring(subject.lastIndexOf('.') + 1);
  }

  boolean makesRelation() {
    return kind == Kind.TABLE || kind == Kind.VIEW || kind == Kind.SEQUENCE;
  }
}
