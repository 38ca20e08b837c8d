package dev.isodiff.family.mysql;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.scenario.ErrorKind;
import java.util.List;

/** The privileges that an account needs, and the statements that give them. */
final class Privileges {
  /** What ALL means for one database. */
  private static final String DATABASE_PRIVILEGES =
      "SELECT, INSERT, UPDATE, DELETE, CREATE, DROP, REFERENCES, INDEX, ALTER, CREATE TEMPORARY TABLES,"
          + " LOCK TABLES, EXECUTE, CREATE VIEW, SHOW VIEW, CREATE ROUTINE, ALTER ROUTINE, EVENT, TRIGGER";

  private final ServerConnection admin;
  private final boolean usesPerformanceSchema;
  private final String account;

  Privileges(ServerConnection admin, boolean usesPerformanceSchema) {
    this.admin = admin;
    this.usesPerformanceSchema = usesPerformanceSchema;
    account = "'" + admin.value("SELECT CURRENT_USER()").replaceFirst("@([^@]*)$", "'@'$1") + "'";
  }

  /**
   * Names every missing right at once, before anything runs. On MySQL only some scripts need
   * PROCESS, so its lack alone is left for them to warn of.
   */
  void require(String unusedScratchName) {
    boolean lacksScratch =
        isDenied(admin.execute("DROP DATABASE IF EXISTS " + unusedScratchName).last());
    boolean lacksProcess = isDenied(admin.execute(WaitReader.INNODB_STATUS).last());
    boolean lacksLocks =
        usesPerformanceSchema && isDenied(admin.execute(PerformanceSchema.PROBE).last());
    if (lacksScratch || lacksLocks || (!usesPerformanceSchema && lacksProcess)) {
      throw lacking(
          (lacksLocks ? " GRANT SELECT ON performance_schema.* TO " + account + ";" : "")
              + (lacksProcess ? " " + processGrant() : "")
              + (lacksScratch ? scratchGrant() : ""));
    }
  }

  String processGrant() {
    return "GRANT PROCESS ON *.* TO " + account + ";";
  }

  EngineException lackingScratch() {
    return lacking(scratchGrant());
  }

  private String scratchGrant() {
    List<List<String>> setting = admin.query("SHOW VARIABLES LIKE 'partial_revokes'");
    if (setting.isEmpty() || !setting.get(0).get(1).equals("ON")) {
      return " GRANT ALL ON `isodiff\\_%`.* TO " + account + ";";
    }
    return " GRANT %s ON *.* TO %s;".formatted(DATABASE_PRIVILEGES, account)
        + " That reaches every database, because with partial_revokes a grant takes no pattern."
        + " Take it back for mysql and for each of your own, as in REVOKE ALL ON mysql.* FROM %s;"
            .formatted(account);
  }

  private static EngineException lacking(String grants) {
    return new EngineException("the account lacks rights that isodiff needs; run" + grants);
  }

  static boolean isDenied(Result result) {
    return result instanceof Result.Failure failure
        && failure.kind() == ErrorKind.PERMISSION_DENIED;
  }
}
