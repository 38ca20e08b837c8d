package dev.isodiff.reference.sql.tree;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A body with the clauses that apply to its whole result. Parentheses add no level, and {@code
 * TABLE t} is {@code SELECT * FROM t}. LIMIT ALL is a null literal; FETCH FIRST is LIMIT.
 */
public record Query(
    With with,
    Body body,
    List<SortKey> orderBy,
    @Nullable Expression limit,
    @Nullable Expression offset,
    List<Locking> locking,
    boolean withTies)
    implements DataStatement {
  public Query(
      With with,
      Body body,
      List<SortKey> orderBy,
      @Nullable Expression limit,
      @Nullable Expression offset,
      List<Locking> locking) {
    this(with, body, orderBy, limit, offset, locking, false);
  }

  public static Query of(Body body) {
    return new Query(With.NONE, body, List.of(), null, null, List.of());
  }

  public sealed interface Body {}

  /** With DISTINCT ON, {@code distinct} is true as well. */
  public record Select(
      boolean distinct,
      List<Expression> distinctOn,
      List<SelectItem> targets,
      List<FromItem> from,
      @Nullable Expression where,
      List<Expression> groupBy,
      @Nullable Expression having,
      Map<String, Window> windows)
      implements Body {
    public Select(
        boolean distinct,
        List<Expression> distinctOn,
        List<SelectItem> targets,
        List<FromItem> from,
        @Nullable Expression where,
        List<Expression> groupBy,
        @Nullable Expression having) {
      this(distinct, distinctOn, targets, from, where, groupBy, having, Map.of());
    }
  }

  public record Values(List<List<Expression>> rows) implements Body {}

  public record SetOperation(SetOperator operator, boolean all, Query left, Query right)
      implements Body {}

  public enum SetOperator {
    UNION,
    INTERSECT,
    EXCEPT
  }

  /** A locking clause; {@code tables} is empty without OF. */
  public record Locking(Strength strength, List<String> tables, WaitPolicy waitPolicy) {}

  /** From the weakest to the strongest. */
  public enum Strength {
    KEY_SHARE,
    SHARE,
    NO_KEY_UPDATE,
    UPDATE
  }

  /** Where clauses disagree about a table, the later constant wins. */
  public enum WaitPolicy {
    WAIT,
    SKIP_LOCKED,
    NOWAIT
  }
}
