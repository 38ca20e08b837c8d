package dev.isodiff.engine.namespace;

import dev.isodiff.engine.namespace.Mention.Role;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlToken;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What one request says about namespaces, in its statements and in the SQL inside its strings. */
final class Reading {
  /** The catalogs' columns and the functions that give a namespace's name. */
  private static final Set<String> GIVE_NAMESPACE =
      Set.of(
          "table_schema",
          "object_schema",
          "constraint_schema",
          "routine_schema",
          "trigger_schema",
          "referenced_table_schema",
          "locked_table_schema",
          "sequence_schema",
          "schemaname",
          "nspname",
          "current_schema");

  final ScratchKind kind;
  final List<Mention> mentions = new ArrayList<>();

  /** Why no scratch space can stand in, each worded to follow "not supported:". */
  final List<String> obstacles = new ArrayList<>();

  /** The first words of the statements that change the server as a whole. */
  final List<String> serverChanges = new ArrayList<>();

  /** The strings that SQL could be put together from. An INSERT's are taken to be data. */
  final List<String> fragments = new ArrayList<>();

  /** Whether it runs SQL whose text is known only then. */
  boolean computesSql;

  /** Whether it is the text of a string, such as a function's body. */
  final boolean nested;

  private final Set<SqlToken> understood = new HashSet<>();

  private Reading(ScratchKind kind, boolean nested) {
    this.kind = kind;
    this.nested = nested;
  }

  static Reading of(String sql, ScratchKind kind) {
    return new Reading(kind, false).read(sql);
  }

  private Reading read(String sql) {
    for (Words words : Words.split(sql, kind.dialect)) {
      if (kind.dialect == Dialect.MYSQL) {
        new MysqlStatement(words, this).read();
      } else {
        new PostgresStatement(words, this).read();
      }
      mentions.addAll(Qualifiers.in(words));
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
  private static boolean isComparedWithNamespace(Words words, int position) {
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
        || (words.is(left, "db") && words.has("processlist"))
        || (words.is(left, "datname") && words.has("pg_stat_activity", "pg_database"));
  }

  /** Notes the name at that position. Anything else there is for the server to reject. */
  void add(Role role, Words words, int position) {
    if (words.isName(position) || words.isString(position)) {
      understood.add(words.at(position));
      mentions.add(words.mention(role, position));
    } else if (words.at(position).kind() == SqlToken.Kind.VARIABLE && kind.sharesNamespaces()) {
      obstacles.add("a variable as the name of a database or schema");
    }
  }

  /** Reads the string at that position as SQL. */
  void addCode(Words words, int position) {
    understood.add(words.at(position));
    Literal literal = Literal.of(words.at(position), kind.dialect);
    Reading inner = new Reading(kind, true).read(literal.value());
    for (Mention mention : inner.mentions) {
      Role role = mention.role() == Role.SELECTS ? Role.ALTERS : mention.role();
      mentions.add(literal.locate(mention, role));
    }
    obstacles.addAll(inner.obstacles);
    serverChanges.addAll(inner.serverChanges);
    fragments.addAll(inner.fragments);
    computesSql |= inner.computesSql;
  }

  /** Reads the string at that position as names with commas between them. */
  void addList(Role role, Words words, int position) {
    understood.add(words.at(position));
    Literal literal = Literal.of(words.at(position), kind.dialect);
    Words names = Words.split(literal.value(), kind.dialect).get(0);
    for (int index = 0; index < names.size(); index++) {
      // An unquoted $user is cut in two.
      if (names.isName(index) && !names.is(index - 1, "$")) {
        mentions.add(literal.locate(names.mention(role, index), role));
      } else if (names.is(index, "$") && names.is(index + 1, "user")) {
        Mention user =
            new Mention(role, names.at(index).start(), names.at(index + 1).end(), "$user", "");
        mentions.add(literal.locate(user, role));
      }
    }
  }
}
