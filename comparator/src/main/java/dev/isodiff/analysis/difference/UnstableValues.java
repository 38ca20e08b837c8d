package dev.isodiff.analysis.difference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Follows clock values, random values and transaction ids into variables, tables and results. */
final class UnstableValues {
  private static final Set<String> CONSTRAINTS =
      Set.of("primary", "unique", "foreign", "check", "constraint", "key", "index", "exclude");
  private static final Set<String> NOISE =
      Set.of("if", "not", "exists", "only", "ignore", "into", "low_priority", "column");

  private final Map<String, List<String>> declaredColumns = new HashMap<>();
  private final Map<String, Set<String>> unstableColumns = new HashMap<>();
  private final Set<String> variables = new HashSet<>();
  private final Set<String> stamped;
  private final boolean any;

  /**
   * Follows the values through those statements.
   *
   * @param stored those that end in {@code \gset}, each with its prefix
   * @param stamped the columns, of any table, into which a trigger puts the time
   */
  UnstableValues(List<Phrase> statements, Map<Phrase, String> stored, Set<String> stamped) {
    this.stamped = stamped;
    any = !stamped.isEmpty() || statements.stream().anyMatch(Expressions::mentionsSource);
    // A value can be copied on from column to column, in whatever order the steps run.
    for (int known = -1; any && known != count(); ) {
      known = count();
      statements.forEach(this::follow);
      stored.forEach(
          (query, prefix) ->
              inResultNames(query).forEach(name -> variables.add(":" + prefix + name)));
    }
  }

  boolean any() {
    return any;
  }

  boolean isMentionedIn(Phrase phrase, Phrase statement) {
    Set<String> names = scope(statement);
    return Expressions.mentionsSource(phrase)
        || phrase.allWords().stream().anyMatch(names::contains);
  }

  UnstableColumns inTable(String table) {
    return new UnstableColumns(
        Set.of(), unstableColumns.getOrDefault(table.toLowerCase(Locale.ROOT), Set.of()));
  }

  UnstableColumns inResultOf(Phrase query) {
    if (!any) {
      return UnstableColumns.NONE;
    }
    Set<String> scope = scope(query);
    Set<Integer> positions = new HashSet<>();
    Set<String> names = new HashSet<>(query.word(0).equals("table") ? scope : Set.of());
    for (List<Phrase> items : Expressions.outputLists(query)) {
      if (items.stream().anyMatch(Expressions::isStar)) {
        names.addAll(scope);
        names.addAll(unstableNames(items, scope));
      } else {
        positions.addAll(unstablePositions(items, scope));
      }
    }
    return new UnstableColumns(positions, names);
  }

  private Set<String> inResultNames(Phrase query) {
    Set<String> scope = scope(query);
    Set<String> names = new HashSet<>();
    for (List<Phrase> items : Expressions.outputLists(query)) {
      names.addAll(items.stream().anyMatch(Expressions::isStar) ? scope : Set.of());
      names.addAll(unstableNames(items, scope));
    }
    return names;
  }

  /** The names that stand for unstable values within one statement. */
  private Set<String> scope(Phrase statement) {
    Set<String> scope = new HashSet<>(variables);
    statement.allWords().forEach(word -> scope.addAll(inTable(word).names()));
    statement.allWords().forEach(word -> scope.addAll(Expressions.unstableColumnsOf(word)));
    addSubqueryNames(statement, scope);
    return scope;
  }

  private static void addSubqueryNames(Phrase phrase, Set<String> scope) {
    for (Phrase group : phrase.groups()) {
      addSubqueryNames(group, scope);
      Expressions.outputLists(group).forEach(items -> scope.addAll(unstableNames(items, scope)));
    }
  }

  private static List<String> unstableNames(List<Phrase> items, Set<String> scope) {
    return unstablePositions(items, scope).stream()
        .map(position -> Expressions.outputName(items.get(position)))
        .toList();
  }

  private static List<Integer> unstablePositions(List<Phrase> items, Set<String> scope) {
    List<Integer> positions = new ArrayList<>();
    for (int position = 0; position < items.size(); position++) {
      if (Expressions.carries(items.get(position), scope)) {
        positions.add(position);
      }
    }
    return positions;
  }

  private void follow(Phrase statement) {
    Set<String> scope = scope(statement);
    String verb = statement.word(0);
    if (verb.equals("create") || verb.equals("alter")) {
      followDefinition(statement, scope);
    } else {
      followWrite(statement, scope);
    }
  }

  private void followDefinition(Phrase statement, Set<String> scope) {
    int name = nameAfter(statement, statement.find("table", "view"));
    String table = statement.word(name);
    if (statement.word(0).equals("alter")) {
      for (Phrase action : statement.from(name + 1).split(",")) {
        followColumn(table, action.from(nameAfter(action, 0)), action.word(0).equals("add"), scope);
      }
    } else if (statement.isGroup(name + 1)) {
      statement.group(name + 1).split(",").forEach(line -> followColumn(table, line, true, scope));
    }
    inResultNames(statement).forEach(column -> mark(table, column));
  }

  private void followColumn(String table, Phrase definition, boolean isNew, Set<String> scope) {
    String column = definition.word(0);
    if (CONSTRAINTS.contains(column)) {
      return;
    }
    List<String> columns = declaredColumns.computeIfAbsent(table, key -> new ArrayList<>());
    if (isNew && !columns.contains(column)) {
      columns.add(column);
    }
    Phrase filling = definition.from(definition.find("default", "update", "as")).upTo("check");
    if (stamped.contains(column) || Expressions.carries(filling, scope)) {
      mark(table, column);
    }
  }

  private void followWrite(Phrase statement, Set<String> scope) {
    statement.groups().forEach(group -> followWrite(group, scope));
    int verb = statement.find("insert", "replace", "update", "merge");
    int name = nameAfter(statement, verb);
    String table = statement.word(name);
    if (table.isEmpty()) {
      return;
    }
    Phrase rest = statement.from(name + 1);
    if (!statement.word(verb).equals("update")) {
      followInsertedRows(table, rest.upTo("returning"), scope);
    }
    int set = rest.find("set") < rest.size() ? rest.find("set") : rest.find("update");
    for (Phrase assignment : rest.from(set + 1).upTo("from", "where", "returning").split(",")) {
      int equals = assignment.find("=");
      if (Expressions.carries(assignment.from(equals + 1), scope)) {
        mark(table, assignment.word(equals - 1));
      }
    }
  }

  private void followInsertedRows(String table, Phrase rest, Set<String> scope) {
    int list = rest.word(0).equals("as") ? 2 : 0;
    List<String> columns =
        rest.isGroup(list)
            ? rest.group(list).split(",").stream().map(column -> column.word(0)).toList()
            : declaredColumns.getOrDefault(table, List.of());
    for (List<Phrase> row : Expressions.outputLists(rest)) {
      boolean copiesAll = row.stream().anyMatch(Expressions::isStar);
      for (int position = 0; position < columns.size(); position++) {
        String column = columns.get(position);
        if (copiesAll
            ? scope.contains(column)
            : position < row.size() && Expressions.carries(row.get(position), scope)) {
          mark(table, column);
        }
      }
    }
  }

  /** The position of the last part of the name that follows a keyword. */
  private static int nameAfter(Phrase phrase, int keyword) {
    int position = keyword + 1;
    while (NOISE.contains(phrase.word(position))) {
      position++;
    }
    return phrase.word(position + 1).equals(".") ? position + 2 : position;
  }

  private void mark(String table, String column) {
    unstableColumns.computeIfAbsent(table, key -> new HashSet<>()).add(column);
  }

  private int count() {
    return variables.size() + unstableColumns.values().stream().mapToInt(Set::size).sum();
  }
}
