package dev.isodiff.family.reference;

import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.Result;
import dev.isodiff.family.postgres.PostgresDialect;
import dev.isodiff.family.reference.Definition.Kind;
import dev.isodiff.reference.Database;
import dev.isodiff.scenario.Phrase;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The objects of a dump that the engine could not model, and all that depends on them.
 *
 * <p>It has no list of what the engine lacks: a statement is set aside when the engine refuses it.
 * What that statement would have made is then missing, and what it would have changed is guarded. A
 * step is unsupported if it locks a guarded table, calls a missing routine, or fails for want of
 * something missing. When in doubt, more is set aside.
 */
final class SetAside {
  /** The SQLSTATEs for an unknown table, routine or operator, other object, and schema. */
  private static final Set<String> UNDEFINED = Set.of("42P01", "42883", "42704", "3F000");

  /** Those for a cast that does not exist, and for types that do not match. */
  private static final Set<String> MISMATCH = Set.of("42846", "42804");

  private static final Pattern CALL = Pattern.compile("(\\S++) \\(");
  private static final Pattern DEFINES = Phrase.pattern("create|alter|drop|truncate|do|to_reg\\w+");
  private static final int NAMES_TOLD = 8;

  /** Every statement so far, by the name of its subject without the schema. */
  private final Map<String, List<Definition>> bySubject = new HashMap<>();

  /** By name without the schema, the construct for which something is missing or unusable. */
  private final Map<String, String> missing = new HashMap<>();

  private final Map<String, String> routines = new HashMap<>();

  /**
   * Likewise the objects on which something missing would depend, so that DDL may not touch them.
   */
  private final Map<String, String> dependedOn = new HashMap<>();

  /** The set-up may still fill these, since all that it could change besides is missing anyway. */
  private final Map<String, String> parentsOfMissing = new HashMap<>();

  private final List<Definition> partitionings = new ArrayList<>();
  private final Set<String> unknownTables = new HashSet<>();
  private final SortedSet<String> subjects = new TreeSet<>();
  private Optional<String> library = Optional.empty();

  /** Notes a statement of the set-up that the engine has run. */
  void noteRun(String sql, Database database) {
    Definition definition = Definition.of(sql);
    if (definition.kind() != Kind.DATA && definition.kind() != Kind.REMARK) {
      remember(definition);
      calledRoutine(definition).ifPresent(reason -> disable(definition, reason, database));
    }
  }

  private void remember(Definition definition) {
    if (definition.mentions().contains("partition")
        && !definition.mentions().contains("references")) {
      partitionings.add(definition);
    }
    bySubject
        .computeIfAbsent(Definition.bare(definition.subject()), unused -> new ArrayList<>())
        .add(definition);
  }

  private Optional<String> calledRoutine(Definition definition) {
    return definition.kind() == Kind.ROUTINE || definition.kind() == Kind.TRIGGER
        ? definition.mentions().stream()
            .sorted()
            .flatMap(it -> Stream.ofNullable(routines.get(it)))
            .findFirst()
        : Optional.empty();
  }

  /** Sets a statement aside. Returns false if there is no telling what it would have changed. */
  boolean take(String sql, String construct, Database database) {
    Definition definition = Definition.of(sql);
    String subject = definition.subject();
    Kind kind = definition.kind();
    if (kind == Kind.REMARK) {
      return true;
    }
    boolean follows = construct.contains(", which was set aside");
    String reason =
        follows
            ? construct
            : "%s, which was set aside for %s".formatted(describe(definition), construct);
    if (kind == Kind.UNKNOWN) {
      return false;
    }
    if (kind == Kind.DATA) {
      return forgetRowsWrittenBy(definition, reason, database);
    }
    remember(definition);
    if (!follows || definition.makesRelation()) {
      subjects.add(describe(definition));
    }
    definition.mentions().stream()
        .filter(bySubject::containsKey)
        .forEach(name -> dependedOn.putIfAbsent(name, reason));
    boolean sharesRows =
        definition.mentions().stream().anyMatch(it -> it.matches("partition|inherits?"));
    for (String partner : definition.partners()) {
      if (sharesRows) {
        forget(partner, reason, database);
      } else if (kind == Kind.TABLE) {
        parentsOfMissing.putIfAbsent(partner, reason);
      } else {
        database.setAside(partner, /* readable= */ true, reason);
      }
    }
    if (kind == Kind.LIBRARY) {
      library = library.or(() -> Optional.of(reason));
    } else if (kind == Kind.NAMED) {
      missing.putIfAbsent(Definition.bare(subject), reason);
    } else {
      disable(definition, reason, database);
    }
    return true;
  }

  private static String describe(Definition definition) {
    String subject = definition.subject();
    return switch (definition.kind()) {
      case TRIGGER -> "a trigger on " + subject;
      case RULE -> "a rule on " + subject;
      case WRITE_CHECK -> "a constraint or default of " + subject;
      case ACCESS_PATH -> "an index or policy on " + subject;
      case ALTERATION -> "a change to " + subject;
      case DATA -> "a statement of the set-up";
      case REMARK, TABLE, VIEW, SEQUENCE, ROUTINE, LIBRARY, NAMED, UNKNOWN -> subject;
    };
  }

  /** Keeps steps from using what a statement is about. */
  private void disable(Definition definition, String reason, Database database) {
    String subject = definition.subject();
    switch (definition.kind()) {
      case TRIGGER, WRITE_CHECK -> database.setAside(subject, /* readable= */ true, reason);
      case RULE, ACCESS_PATH -> database.setAside(subject, /* readable= */ false, reason);
      case TABLE, VIEW, SEQUENCE -> forget(subject, reason, database);
      case ROUTINE -> disableRoutine(Definition.bare(subject), reason, database);
      case ALTERATION -> disableAltered(subject, reason, database);
      case REMARK, LIBRARY, NAMED, DATA, UNKNOWN -> {}
    }
  }

  private void disableAltered(String subject, String reason, Database database) {
    String name = Definition.bare(subject);
    List<Kind> made =
        bySubject.getOrDefault(name, List.of()).stream().map(Definition::kind).toList();
    if (made.contains(Kind.ROUTINE)) {
      disableRoutine(name, reason, database);
    } else if (made.contains(Kind.NAMED) && !made.contains(Kind.TABLE)) {
      // A type that the engine has is not the one that the server has.
      if (missing.putIfAbsent(name, reason) == null) {
        disableRoutine(name, reason, database);
      }
    } else {
      forget(subject, reason, database);
    }
  }

  /** A call might otherwise reach another routine of that name, or have its failure caught. */
  private void disableRoutine(String name, String reason, Database database) {
    if (routines.putIfAbsent(name, reason) != null) {
      return;
    }
    missing.putIfAbsent(name, reason);
    bySubject.values().stream()
        .flatMap(List::stream)
        .filter(it -> it.mentions().contains(name))
        .filter(it -> it.kind() != Kind.ALTERATION && !Definition.bare(it.subject()).equals(name))
        .toList()
        .forEach(user -> disable(user, reason, database));
  }

  private void forget(String relation, String reason, Database database) {
    if (!unknownTables.add(relation)) {
      return;
    }
    // The rows of a partition are its parent's too.
    for (Definition tie : partitionings) {
      if (tie.subject().equals(relation) || tie.partners().contains(relation)) {
        forget(tie.subject(), reason, database);
        tie.partners().forEach(partner -> forget(partner, reason, database));
      }
    }
    missing.putIfAbsent(Definition.bare(relation), reason);
    database.setAside(relation, /* readable= */ false, reason);
  }

  /** Follows the names in a statement through triggers, routines, views and foreign keys. */
  private boolean forgetRowsWrittenBy(Definition statement, String reason, Database database) {
    boolean onlyInserts =
        statement.mentions().stream()
            .noneMatch(it -> it.matches("select|update|delete|truncate|call"));
    Deque<String> names =
        new ArrayDeque<>(
            onlyInserts ? Set.of(Definition.bare(statement.subject())) : statement.mentions());
    Set<String> seen = new HashSet<>(names);
    boolean cascades = !onlyInserts;
    while (!names.isEmpty()) {
      String name = names.remove();
      Set<String> reached = new HashSet<>();
      for (Definition each : bySubject.getOrDefault(name, List.of())) {
        if (each.kind() == Kind.ROUTINE && each.mentions().contains("execute")) {
          return false;
        }
        if (each.makesRelation() && !(onlyInserts && isNamesake(each, statement))) {
          forget(each.subject(), reason, database);
        }
        boolean runsCode =
            List.of(Kind.ROUTINE, Kind.TRIGGER, Kind.RULE, Kind.VIEW).contains(each.kind());
        cascades |= runsCode;
        each.mentions().stream()
            .filter(it -> runsCode || isSequenceOrRoutine(it))
            .forEach(reached::add);
      }
      if (cascades) {
        reached.addAll(tablesReferringTo(name));
      }
      reached.stream().filter(seen::add).forEach(names::add);
    }
    return true;
  }

  /** As {@code audit.users} is to {@code users}. */
  private static boolean isNamesake(Definition table, Definition insert) {
    return insert.subject().contains(".")
        && !table.subject().equals(insert.subject())
        && Definition.bare(table.subject()).equals(Definition.bare(insert.subject()));
  }

  private boolean isSequenceOrRoutine(String name) {
    return bySubject.getOrDefault(name, List.of()).stream()
        .anyMatch(it -> it.kind() == Kind.SEQUENCE || it.kind() == Kind.ROUTINE);
  }

  private List<String> tablesReferringTo(String name) {
    return bySubject.values().stream()
        .flatMap(List::stream)
        .filter(it -> it.partners().stream().map(Definition::bare).anyMatch(name::equals))
        .filter(it -> it.mentions().contains("cascade") || it.mentions().contains("set"))
        .map(it -> Definition.bare(it.subject()))
        .toList();
  }

  void endSetUp(Database database) {
    parentsOfMissing.forEach(
        (table, reason) -> database.setAside(table, /* readable= */ true, reason));
  }

  /** Why the engine cannot answer that step, if its words alone show that. */
  Optional<String> obstacleTo(String sql) {
    if (missing.isEmpty() && dependedOn.isEmpty()) {
      return Optional.empty();
    }
    Phrase words = Phrase.of(sql, PostgresDialect.INSTANCE);
    Stream<@Nullable String> called =
        CALL.matcher(words.text()).results().map(call -> routines.get(call.group(1)));
    Stream<@Nullable String> defined =
        words.startsWith(DEFINES) || words.text().contains(" to_reg")
            ? Definition.mentionsIn(words).stream()
                .sorted()
                .map(it -> missing.getOrDefault(it, dependedOn.get(it)))
            : Stream.empty();
    return Stream.concat(called, defined).flatMap(Stream::ofNullable).findFirst();
  }

  /** What was set aside, if that may be the cause of a failure. */
  Optional<String> causeOf(Result.Failure failure) {
    if (!UNDEFINED.contains(failure.sqlState())) {
      return library.filter(unused -> MISMATCH.contains(failure.sqlState()));
    }
    return Definition.wordsOf(failure.message()).stream()
        .flatMap(word -> Stream.ofNullable(missing.get(word)))
        .findFirst()
        .or(() -> library);
  }

  /** The tables whose rows are not known, as the final tables name them but in lower case. */
  Set<String> unknownTables() {
    return unknownTables;
  }

  Optional<String> summary() {
    if (subjects.isEmpty()) {
      return Optional.empty();
    }
    String more =
        subjects.size() > NAMES_TOLD ? ", and " + (subjects.size() - NAMES_TOLD) + " more" : "";
    return Optional.of(
        "It has set aside what it cannot model of a set-up: %s%s. A step that depends on one of these is unsupported."
            .formatted(subjects.stream().limit(NAMES_TOLD).collect(joining(", ")), more));
  }
}
