package dev.isodiff.family.mysql;

import dev.isodiff.engine.scratch.NotableSetting;
import dev.isodiff.engine.scratch.ServerConnection;
import dev.isodiff.family.Families;
import dev.isodiff.family.ServerFamily;
import dev.isodiff.family.innodb.LockViews;
import java.util.List;
import java.util.Optional;

/** A family that is reached through MySQL's protocol, and what it does in its own way. */
public interface MysqlVariant extends ServerFamily {
  /** What {@code VERSION()} holds on its servers. MySQL's own has no such mark. */
  Optional<String> versionMark();

  /** Refuses a version that isodiff cannot work with, by an {@link EngineException}. */
  void requireVersion(String version);

  /** How many runs a server can take at once. */
  int parallelism();

  /** Whether {@code performance_schema} shows every lock. If not, InnoDB's status is needed. */
  boolean showsLocksInPerformanceSchema();

  WaitReader waitReader(ServerConnection monitor, XaTransactions xa);

  /** What this product shows of its locks. */
  LockViews lockViews(ServerConnection monitor, String scratch);

  /** A query that gives rows while any of those connections is killed but not yet rolled back. */
  String killedConnectionsQuery(String ids);

  /** Whether reading InnoDB's status is enough to wake the purge. */
  boolean wakesPurgeWhenRead();

  /** The notable settings whose name or default is its own. */
  List<NotableSetting> ownSettings(String version);

  /** How the embedded server of that version differs from a current one. */
  List<String> embeddedCaveats(String version);

  /** The family of the server that answers {@code VERSION()} with that. */
  static MysqlVariant of(String fullVersion) {
    List<MysqlVariant> all = Families.all(MysqlVariant.class);
    return all.stream()
        .filter(variant -> variant.versionMark().filter(fullVersion::contains).isPresent())
        .findFirst()
        .or(() -> all.stream().filter(variant -> variant.versionMark().isEmpty()).findFirst())
        .orElseThrow();
  }
}
