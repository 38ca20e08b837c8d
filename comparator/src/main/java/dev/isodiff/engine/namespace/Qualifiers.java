package dev.isodiff.engine.namespace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Finds the names before a dot that are namespaces. In {@code SELECT shop.id FROM shop.shop} only
 * the second is: the first qualifies a column, which takes both an expression and a table or alias
 * of that name in the statement.
 */
final class Qualifiers {
  /** The part of a statement that a position is in. */
  private enum Clause {
    TABLES,
    /** Tables, of which the latest is joined, so that ON starts a condition. */
    JOIN,
    /** An expression that a comma ends, with more tables after it. */
    JOIN_CONDITION,
    EXPRESSION,
    /** The arguments of a function that has FROM among them. */
    ARGUMENTS
  }

  private static final Set<String> ROW_VARIABLES = Set.of("new", "old", "excluded");

  private Qualifiers() {}

  static List<NameReference> in(StatementTokens words, NamespaceRules rules) {
    if (!words.has(".")) {
      return List.of();
    }
    Set<String> tablesOrAliases = new HashSet<>(ROW_VARIABLES);
    for (int position = 0; position < words.size(); position++) {
      if (words.isName(position) && !words.is(position + 1, ".")) {
        tablesOrAliases.add(folded(words, position));
      }
    }
    List<NameReference> found = new ArrayList<>();
    Deque<Clause> outer = new ArrayDeque<>();
    Clause clause = Clause.TABLES;
    for (int position = 0; position < words.size(); position++) {
      if (words.is(position, "(")) {
        outer.push(clause);
        clause = inParentheses(words, position, clause);
      } else if (words.is(position, ")")) {
        clause = outer.isEmpty() ? clause : outer.pop();
      } else if (words.is(position - 1, ".")) {
        if (rules.hasDatabaseQualifier() && followsDatabase(words, position, clause)) {
          found.add(words.reference(NameReference.Role.QUALIFIES, position));
        }
      } else if (!words.isName(position) || !words.is(position + 1, ".")) {
        clause = after(words, position, clause);
      } else if (!rules.isVariable(words, position)
          && !(tablesOrAliases.contains(folded(words, position))
              && mayBeColumn(words, position, clause))) {
        found.add(words.reference(NameReference.Role.QUALIFIES, position));
      }
    }
    return found;
  }

  private static String folded(StatementTokens words, int position) {
    return words.name(position).toLowerCase(Locale.ROOT);
  }

  /** As in {@code database.schema.table}. */
  private static boolean followsDatabase(StatementTokens words, int position, Clause clause) {
    return words.isName(position)
        && words.is(position + 1, ".")
        && !words.is(position - 3, ".")
        && (holdsTables(clause) || words.is(position + 3, ".", "("));
  }

  private static boolean mayBeColumn(StatementTokens words, int position, Clause clause) {
    boolean routineTypeOrSequence =
        words.is(position + 3, "(")
            || words.is(position - 1, "::", "as", "collate", "for")
            || words.is(position - 2, "nextval", "lastval", "setval", "operator");
    if (routineTypeOrSequence || words.is(position + 3, ".")) {
      return false;
    }
    return !holdsTables(clause) || words.is(position + 2, "*");
  }

  private static boolean holdsTables(Clause clause) {
    return clause == Clause.TABLES || clause == Clause.JOIN;
  }

  private static Clause inParentheses(StatementTokens words, int position, Clause clause) {
    if (words.is(position - 1, "extract", "substring", "substr", "trim", "overlay")) {
      return Clause.ARGUMENTS;
    }
    return holdsTables(clause) ? clause : Clause.EXPRESSION;
  }

  private static Clause after(StatementTokens words, int position, Clause clause) {
    boolean call = words.is(position + 1, "(");
    return switch (words.word(position)) {
      case "select", "where", "set", "by", "having", "returning", "values", "when", "check" ->
          Clause.EXPRESSION;
      case "from" ->
          clause == Clause.ARGUMENTS || words.is(position - 2, "is", "not")
              ? clause
              : Clause.TABLES;
      case "join", "straight_join", "using" -> Clause.JOIN;
      case "on" -> {
        if (words.is(position - 1, "distinct")) {
          yield clause;
        }
        yield clause == Clause.JOIN || clause == Clause.JOIN_CONDITION
            ? Clause.JOIN_CONDITION
            : Clause.TABLES;
      }
      case "," -> clause == Clause.JOIN_CONDITION ? Clause.TABLES : clause;
      case "update" -> words.is(position - 1, "key") ? Clause.EXPRESSION : Clause.TABLES;
      case "insert", "replace", "truncate" -> call ? clause : Clause.TABLES;
      case "into",
          "table",
          "delete",
          "references",
          "create",
          "alter",
          "drop",
          "rename",
          "lock",
          "call" ->
          Clause.TABLES;
      default -> clause;
    };
  }
}
