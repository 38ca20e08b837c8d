package dev.isodiff.family.postgres;

import dev.isodiff.engine.namespace.NameReference;
import dev.isodiff.engine.namespace.NameReference.Role;
import dev.isodiff.engine.namespace.NamespaceUses;
import dev.isodiff.engine.namespace.StatementTokens;
import dev.isodiff.scenario.SqlToken;

/**
 * Finds what a statement of PostgreSQL does with schemas and databases. It may be part of a
 * function's body. Neither word is reserved, so each counts only after the words that lead to it.
 */
record PostgresNamespaceReader(
    StatementTokens words, NamespaceUses uses, boolean inSharedDatabase) {
  void read() {
    if (readServerChange()) {
      // What it sets outlives the scratch space, and so must not name it.
      return;
    }
    for (int position = 0; position < words.size(); position++) {
      if (words.is(position, "database")) {
        readDatabase(position);
      } else if (words.is(position, "schema")) {
        readSchema(position);
      } else if (words.is(position, "set")) {
        readSet(position);
      } else if (words.is(position, "set_config") && words.is(position + 1, "(")) {
        readSetConfig(position + 2);
      } else if (words.is(position, "execute") && uses.isNested()) {
        readExecute(position + 1);
      } else if (words.isString(position)) {
        readString(position);
      } else if (words.is(position, "u")
          && words.is(position + 1, "&")
          && words.at(position + 2).kind() == SqlToken.Kind.QUOTED_NAME) {
        refuseInSharedDatabase("a name written with U&");
      }
    }
    if (words.is(0, "update") && words.has("pg_settings")) {
      refuseInSharedDatabase("an UPDATE of pg_settings");
    }
    if (inSharedDatabase) {
      readDatabaseChange();
    }
  }

  /** These belong to a database and not to a schema, and a dump with --clean drops them. */
  private void readDatabaseChange() {
    String[] objects = {
      "extension", "publication", "subscription", "server", "cast", "language", "event"
    };
    boolean inDatabase = words.is(1, objects) || (words.is(1, "foreign") && words.is(2, "data"));
    if (words.is(0, "drop", "alter") && inDatabase) {
      uses.refuse(words.opening(2));
    } else if (words.has("lo_unlink")) {
      uses.refuse("lo_unlink");
    } else if (words.is(0, "create") && inDatabase && !words.is(1, "extension")) {
      uses.addServerChange(words.opening(2));
    } else if ((words.is(0, "comment") && words.is(2, objects))
        || (words.is(0, "alter") && words.is(1, "default") && !words.has("schema"))) {
      uses.addServerChange(words.opening(3));
    }
  }

  private boolean readServerChange() {
    boolean owned = words.is(0, "drop", "reassign") && words.is(1, "owned");
    if (owned) {
      refuseInSharedDatabase("DROP OWNED or REASSIGN OWNED");
    }
    boolean shared =
        words.is(0, "create", "alter", "drop")
            && words.is(1, "role", "user", "group", "tablespace", "system")
            && !words.is(2, "mapping")
            && !words.is(4, "database");
    if (owned || shared) {
      uses.addServerChange(words.opening(2));
    }
    return shared;
  }

  private void readDatabase(int keyword) {
    int name = words.afterIfExists(keyword + 1);
    if (keyword == 1 && words.is(0, "create", "drop") && !uses.isNested()) {
      int end = words.at(words.size() - 1).end();
      String options = words.is(0, "create") && name + 1 < words.size() ? "options" : "";
      uses.add(
          new NameReference(
              Role.DATABASE_STATEMENT, words.at(0).start(), end, words.name(name), options));
    } else if (isCommand(keyword, "alter") || namesObject(keyword)) {
      refuseInSharedDatabase("a change to a database");
      if (words.is(name + 1, "rename")) {
        uses.refuse("renaming a database");
      }
      addAll(Role.DATABASE, name);
    }
  }

  private void readSchema(int keyword) {
    int name = words.afterIfExists(keyword + 1);
    if (isCommand(keyword, "create")) {
      if (words.is(name, "authorization")) {
        refuseInSharedDatabase("CREATE SCHEMA without a name");
      } else {
        uses.add(Role.CREATES, words, name);
      }
    } else if (isCommand(keyword, "drop")) {
      addAll(Role.DROPS, name);
    } else if (isCommand(keyword, "alter")) {
      uses.add(Role.ALTERS, words, name);
      if (words.is(name + 1, "rename")) {
        uses.add(Role.CREATES, words, name + 3);
      }
    } else if (words.is(keyword - 1, "set", "local", "session")) {
      uses.add(words.isString(name) ? selection(keyword - 1) : Role.ALTERS, words, name);
    } else if (namesObject(keyword) || (words.is(0, "create") && words.is(1, "extension"))) {
      addAll(Role.ALTERS, name);
    }
  }

  /** Not so in {@code ALTER TABLE t DROP schema}. */
  private boolean isCommand(int keyword, String command) {
    return words.is(keyword - 1, command)
        && (keyword == 1 || words.is(keyword - 2, "begin", "then", "else", "loop"));
  }

  /** As in {@code GRANT ... ON SCHEMA}, or {@code ALTER ROLE ... IN DATABASE}. */
  private boolean namesObject(int keyword) {
    return words.is(0, "reindex")
        || (words.is(keyword - 1, "on", "in")
            && (words.has("grant", "revoke")
                || words.is(keyword - 2, "comment", "label")
                || words.is(0, "security")
                || words.is(1, "publication", "role", "user")));
  }

  private void readSet(int set) {
    int setting = words.is(set + 1, "local", "session") ? set + 2 : set + 1;
    if (words.isName(setting)
        && words.name(setting).equalsIgnoreCase("search_path")
        && words.is(setting + 1, "to", "=")
        && !words.is(setting + 2, "default")
        && !words.is(0, "update", "insert", "with", "merge")) {
      addAll(selection(setting - 1), setting + 2);
    }
  }

  /** The search path of one transaction or function is no session's default. */
  private Role selection(int lastKeyword) {
    return words.is(lastKeyword, "local") || words.has("function", "procedure", "routine")
        ? Role.ALTERS
        : Role.SELECTS;
  }

  private void readSetConfig(int setting) {
    if (words.isString(setting) && !words.name(setting).equalsIgnoreCase("search_path")) {
      return;
    }
    int value = setting + 2;
    if (words.isString(setting) && words.isString(value) && words.is(value + 1, ",")) {
      uses.addList(words.is(value + 2, "true") ? Role.ALTERS : Role.SELECTS, words, value);
    } else {
      refuseInSharedDatabase("set_config with what may be a computed search_path");
    }
  }

  private void readExecute(int text) {
    boolean whole = text + 1 == words.size() || words.is(text + 1, "into", "using", "loop");
    if (words.isString(text) && whole) {
      uses.addCode(words, text);
    } else if (!words.is(text, "function", "procedure", "on")) {
      uses.addComputedSql();
    }
  }

  /** A string is SQL where it is a body, or the name of a table, a sequence or the like. */
  private void readString(int position) {
    String cast = words.is(position + 1, "::", "as") ? words.word(position + 2) : "";
    String type = cast.equals("pg_catalog") ? words.word(position + 4) : cast;
    String function = words.is(position - 1, "(") ? words.word(position - 2) : "";
    boolean body =
        (words.is(position - 1, "as") && words.has("function", "procedure"))
            || (words.is(0, "do") && !words.is(position - 1, "language"));
    if (type.equals("regnamespace") || function.equals("to_regnamespace")) {
      uses.add(Role.DESCRIBES, words, position);
    } else if (body
        || type.matches("reg(class|type|proc|procedure)")
        || words.is(position - 1, "regclass")
        || function.matches(
            "(next|curr|set)val|to_reg.*|get_raw_page|pg_(get_serial_sequence|.*_size)")) {
      uses.addCode(words, position);
    }
  }

  private void addAll(Role role, int first) {
    uses.add(role, words, first);
    for (int position = first + 1; words.is(position, ","); position += 2) {
      uses.add(role, words, position + 1);
    }
  }

  private void refuseInSharedDatabase(String construct) {
    if (inSharedDatabase) {
      uses.refuse(construct);
    }
  }
}
