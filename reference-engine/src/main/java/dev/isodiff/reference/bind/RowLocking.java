package dev.isodiff.reference.bind;

import dev.isodiff.reference.access.WaitPolicy;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.mvcc.RowLockMode;
import dev.isodiff.reference.query.Block;
import dev.isodiff.reference.query.Region;
import dev.isodiff.reference.query.Source;
import dev.isodiff.reference.sql.tree.Query;
import java.util.Collections;
import java.util.List;

/** FOR UPDATE and its kin: which lock a table gets, and where the clause may not stand. */
final class RowLocking {
  private RowLocking() {}

  /** Of several clauses, the strongest lock and the least patient policy hold. */
  static Block.RowMark mark(Source.TableSource table, List<Query.Locking> clauses) {
    table.usedColumns().add(-1);
    Query.Strength strength =
        Collections.max(clauses.stream().map(Query.Locking::strength).toList());
    Query.WaitPolicy policy =
        Collections.max(clauses.stream().map(Query.Locking::waitPolicy).toList());
    return new Block.RowMark(table, modeOf(strength), WaitPolicy.valueOf(policy.name()));
  }

  static void forbid(List<Query.Locking> clauses, boolean present, String construct) {
    if (present && !clauses.isEmpty()) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          modeOf(clauses.get(0).strength()).clause() + " is not allowed with " + construct);
    }
  }

  static void checkNames(List<Query.Locking> clauses, Scope scope) {
    for (Query.Locking clause : clauses) {
      String words = modeOf(clause.strength()).clause();
      for (String name : clause.tables()) {
        Entry entry = scope.entryNamed(name);
        if (entry == null) {
          throw SqlState.UNDEFINED_TABLE.error(
              "relation \"" + name + "\" in " + words + " clause not found in FROM clause");
        }
        if (entry.table() == null && scope.commonQuery(name) != null) {
          throw SqlState.FEATURE_NOT_SUPPORTED.error(words + " cannot be applied to a WITH query");
        }
      }
    }
  }

  static void checkNotNullable(List<Block.RowMark> marks, Region region) {
    for (Region.Member member : region.members()) {
      boolean nullable =
          member.joining() == Region.Joining.LEFT || member.source() instanceof Source.FullJoin;
      for (Block.RowMark mark : marks) {
        if (nullable && member.source().slots().get(mark.table().slot())) {
          throw SqlState.FEATURE_NOT_SUPPORTED.error(
              mark.mode().clause() + " cannot be applied to the nullable side of an outer join");
        }
      }
    }
  }

  private static RowLockMode modeOf(Query.Strength strength) {
    return RowLockMode.valueOf(strength.name());
  }
}
