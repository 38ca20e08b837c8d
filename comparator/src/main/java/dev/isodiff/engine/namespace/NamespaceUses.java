package dev.isodiff.engine.namespace;

import dev.isodiff.engine.namespace.NameReference.Role;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.StringLiteral;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What one request says about namespaces, in its statements and in the SQL inside its strings. */
public final class NamespaceUses {
  /** The standard catalog's columns and the function that give a namespace's name. */
  private static final Set<String> GIVE_NAMESPACE =
      Set.of(
          "table_schema",
          "object_schema",
          "constraint_schema",
          "routine_schema",
          "trigger_schema",
          "sequence_schema",
          "current_schema");

  final NamespaceRules rules;
  final List<NameReference> references = new ArrayList<>();

  /** Why no scratch space can stand in, each worded to follow "not supported:". */
  final List<String> obstacles = new ArrayList<>();

  /** The first words of the statements that change the server as a whole. */
  final List<String> serverChanges = new ArrayList<>();

  /** The strings that SQL could be put together from. An INSERT's are taken to be data. */
  final List<String> fragments = new ArrayList<>();

  /** Whether it runs SQL whose text is known only then. */
  boolean computesSql;

  /** Whether it is the text of a string, such as a function's body. */
  private final boolean nested;

  private final Set<SqlToken> understood = new HashSet<>();

  private NamespaceUses(NamespaceRules rules, boolean nested) {
    this.rules = rules;
    this.nested = nested;
  }

  static NamespaceUses of(String sql, NamespaceRules rules) {
    return new NamespaceUses(rules, false).read(sql);
  }

  private NamespaceUses read(String sql) {
    for (StatementTokens words : StatementTokens.split(sql, rules.dialect())) {
      rules.read(words, this);
      references.addAll(Qualifiers.in(words, rules));
      boolean data = !nested && words.is(0, "insert", "replace");
      for (int position = 0; position < words.size() && !data; position++) {
        if (!words.isString(position) || understood.contains(words.at(position))) {
          continue;
        }
        if (isComparedWithNamespace(words, position)) {
          add(Role.DESCRIBES, words, position);
        } else {
          fragments.add(words.name(position));
        }
      }
    }
    return this;
  }

  /** As in {@code table_schema = 'shop'} and {@code DATABASE() IN ('a', 'b')}. */
  private boolean isComparedWithNamespace(StatementTokens words, int position) {
    int left = position - 1;
    while (words.is(left, ",") && words.isString(left - 1)) {
      left -= 2;
    }
    left -= words.is(left, "(") ? 1 : 0;
    if (!words.is(left, "=", ">", "in", "like")) {
      return false;
    }
    while (words.is(left, "=", ">", "<", "!", "in", "like", "not")) {
      left--;
    }
    if (words.is(left, ")")) {
      return words.is(left - 2, "database", "schema", "current_schema", "current_database");
    }
    return GIVE_NAMESPACE.contains(words.name(left).toLowerCase(Locale.ROOT))
        || (words.is(left, "schema_name") && words.has("schemata"))
        || rules.isNamespaceColumn(words, left);
  }

  public boolean isNested() {
    return nested;
  }

  /** Keeps the script from running. The construct is worded to follow "not supported:". */
  public void refuse(String construct) {
    obstacles.add(construct);
  }

  /** Notes a kind of statement that changes the server as a whole, by its first words. */
  public void addServerChange(String opening) {
    serverChanges.add(opening);
  }

  /** Notes that it runs SQL whose text is known only then. */
  public void addComputedSql() {
    computesSql = true;
  }

  public void add(NameReference reference) {
    references.add(reference);
  }

  /** Notes the name at that position. Anything else there is for the server to reject. */
  public void add(Role role, StatementTokens words, int position) {
    if (words.isName(position) || words.isString(position)) {
      understood.add(words.at(position));
      references.add(words.reference(role, position));
    } else if (words.at(position).kind() == SqlToken.Kind.VARIABLE && rules.sharesNamespaces()) {
      obstacles.add("a variable as the name of a database or schema");
    }
  }

  /** Reads the string at that position as SQL. */
  public void addCode(StatementTokens words, int position) {
    understood.add(words.at(position));
    StringLiteral literal = StringLiteral.of(words.at(position), rules.dialect());
    NamespaceUses inner = new NamespaceUses(rules, true).read(literal.value());
    for (NameReference reference : inner.references) {
      Role role = reference.role() == Role.SELECTS ? Role.ALTERS : reference.role();
      references.add(locate(literal, reference, role));
    }
    obstacles.addAll(inner.obstacles);
    serverChanges.addAll(inner.serverChanges);
    fragments.addAll(inner.fragments);
    computesSql |= inner.computesSql;
  }

  /** Reads the string at that position as names with commas between them. */
  public void addList(Role role, StatementTokens words, int position) {
    understood.add(words.at(position));
    StringLiteral literal = StringLiteral.of(words.at(position), rules.dialect());
    StatementTokens names = StatementTokens.split(literal.value(), rules.dialect()).get(0);
    for (int index = 0; index < names.size(); index++) {
      // An unquoted $user is cut in two.
      if (names.isName(index) && !names.is(index - 1, "$")) {
        references.add(locate(literal, names.reference(role, index), role));
      } else if (names.is(index, "$") && names.is(index + 1, "user")) {
        NameReference user =
            new NameReference(
                role, names.at(index).start(), names.at(index + 1).end(), "$user", "");
        references.add(locate(literal, user, role));
      }
    }
  }

  /** A reference that was found in a string's value, at its place in the request. */
  private static NameReference locate(StringLiteral literal, NameReference inner, Role role) {
    return new NameReference(
        role,
        literal.offsetOf(inner.start()),
        literal.offsetOf(inner.end()),
        inner.name(),
        inner.member());
  }
}
