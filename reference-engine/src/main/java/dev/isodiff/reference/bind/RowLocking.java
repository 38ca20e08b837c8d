package dev.isodiff.reference.bind;

import dev.isodiff.reference.access.LockWaitPolicy;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.mvcc.RowLockMode;
import dev.isodiff.reference.query.JoinTree;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.sql.tree.Query;
import java.util.Collections;
import java.util.List;

/**
 * The locking clauses, such as FOR UPDATE: which lock a table gets, and where a clause is not
 * allowed.
 */
final class RowLocking {
  private RowLocking() {}

  /**
   * Where several clauses name a table, the strongest lock applies, and NOWAIT goes before SKIP
   * LOCKED before waiting.
   */
  static QueryBlock.RowMark mark(RowSource.TableSource table, List<Query.Locking> clauses) {
    table.usedColumns().add(-1);
    Query.Strength strength =
        Collections.max(clauses.stream().map(Query.Locking::strength).toList());
    Query.WaitPolicy policy =
        Collections.max(clauses.stream().map(Query.Locking::waitPolicy).toList());
    return new QueryBlock.RowMark(table, modeOf(strength), LockWaitPolicy.valueOf(policy.name()));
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
        NamespaceItem entry = scope.entryNamed(name);
        if (entry == null) {
          throw SqlState.UNDEFINED_TABLE.error(
              "relation \"" + name + "\" in " + words + " clause not found in FROM clause");
        }
        if (entry.table() == null && scope.cte(name) != null) {
          throw SqlState.FEATURE_NOT_SUPPORTED.error(words + " cannot be applied to a WITH query");
        }
      }
    }
  }

  static void checkNotNullable(List<QueryBlock.RowMark> marks, JoinTree joinTree) {
    for (JoinTree.Member member : joinTree.members()) {
      boolean nullable =
          member.joinType() == JoinTree.JoinType.LEFT
              || member.source() instanceof RowSource.FullJoin;
      for (QueryBlock.RowMark mark : marks) {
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
