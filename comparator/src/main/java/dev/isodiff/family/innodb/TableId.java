package dev.isodiff.family.innodb;

/** A table by the server's names for it and for its database. */
public record TableId(String schema, String name) {

  /** For a lock that is on no table. */
  public static final TableId NONE = new TableId("", "");

  String inSql() {
    return quoted(schema) + "." + quoted(name);
  }

  static String quoted(String name) {
    return "`" + name.replace("`", "``") + "`";
  }
}
