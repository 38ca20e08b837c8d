package dev.isodiff.family.mysql;

import dev.isodiff.engine.namespace.NameReference.Role;
import dev.isodiff.engine.namespace.NamespaceUses;
import dev.isodiff.engine.namespace.StatementTokens;

/** Finds what a statement of MySQL does with databases. It may be part of a routine's body. */
record MysqlNamespaceReader(StatementTokens words, NamespaceUses uses) {
  void read() {
    if (words.is(0, "show")) {
      readShow();
      return;
    }
    readServerChange();
    for (int position = 0; position < words.size(); position++) {
      if (words.is(position - 1, ".", "@")) {
        continue;
      }
      if (words.is(position, "use") && !words.is(position + 1, "index", "key")) {
        uses.add(Role.SELECTS, words, position + 1);
      } else if (words.is(position, "database", "schema") && !words.is(position + 1, "(")) {
        readDatabase(position);
      } else if (words.is(position, "from") && words.is(position - 2, "prepare")) {
        readDynamicSql(position + 1);
      } else if (words.is(position, "immediate") && words.is(position - 1, "execute")) {
        readDynamicSql(position + 1);
      }
    }
  }

  private void readDatabase(int keyword) {
    int name = words.afterIfExists(keyword + 1);
    if (words.is(keyword - 1, "create", "replace")) {
      uses.add(Role.CREATES, words, name);
    } else if (words.is(keyword - 1, "drop")) {
      uses.add(Role.DROPS, words, name);
    } else if (words.is(keyword - 1, "alter") && !startsOption(name)) {
      uses.add(Role.ALTERS, words, name);
    }
  }

  /** ALTER DATABASE may leave out the name. */
  private boolean startsOption(int position) {
    return words.is(position, "default", "character", "char", "collate", "read")
        || (words.is(position, "charset", "encryption", "comment")
            && (words.is(position + 1, "=") || words.size() == position + 2));
  }

  private void readDynamicSql(int text) {
    if (words.isString(text) && (text + 1 == words.size() || words.is(text + 1, "using"))) {
      uses.addCode(words, text);
    } else {
      uses.addComputedSql();
    }
  }

  private void readShow() {
    boolean tableComesFirst = words.has("columns", "fields", "index", "indexes", "keys");
    for (int position = 1; position < words.size() && !words.is(position, "where"); position++) {
      if (words.is(position, "database", "schema")) {
        uses.add(Role.DESCRIBES, words, words.afterIfExists(position + 1));
      } else if (words.is(position, "like") && words.is(position - 1, "databases", "schemas")) {
        uses.add(Role.DESCRIBES, words, position + 1);
      } else if (words.is(position, "from", "in")) {
        if (!tableComesFirst) {
          uses.add(Role.DESCRIBES, words, position + 1);
        }
        tableComesFirst = false;
      }
    }
  }

  /** mysqldump writes such statements, the first of them unasked. */
  private boolean changesReplication() {
    return (words.is(0, "set") && setsGtids())
        || (words.is(0, "change", "reset", "start", "stop", "purge")
            && words.is(1, "master", "replication", "slave", "replica", "binary"));
  }

  private boolean setsGtids() {
    for (int position = 1; position < words.size(); position++) {
      if (words.is(position, "gtid_purged", "gtid_slave_pos") && words.is(position + 1, "=")) {
        return true;
      }
    }
    return false;
  }

  private void readServerChange() {
    if (changesReplication()) {
      uses.refuse(
          "a change to the server's replication (dump with --set-gtid-purged=OFF and without --source-data)");
    } else if (words.is(0, "grant", "revoke", "install", "uninstall")) {
      uses.addServerChange(words.opening(1));
    } else if (words.is(0, "create", "alter", "drop", "rename")
        && words.is(1, "user", "role", "tablespace", "server", "instance")) {
      uses.addServerChange(words.opening(2));
    } else if (words.is(0, "set") && words.has("global", "persist", "persist_only")) {
      for (int position = 1; position < words.size(); position++) {
        int before = words.is(position - 1, "@") ? position - 3 : position - 1;
        if (words.is(position, "global", "persist", "persist_only")
            && words.is(before, "set", ",")) {
          uses.addServerChange(words.is(position, "global") ? "SET GLOBAL" : "SET PERSIST");
        }
      }
    }
  }
}
