package dev.isodiff.spec;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.Workspace;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.spec.Permutation;
import dev.isodiff.scenario.spec.Spec;
import dev.isodiff.scenario.spec.Spec.Block;
import dev.isodiff.scenario.spec.Spec.NamedStep;
import dev.isodiff.scenario.sql.StatementList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a spec's tables from one permutation to the next, and only fills them again. Dropping and
 * creating them is up to half of a permutation's time.
 *
 * <pre>
 * setup ─ 1 ─ teardown ─ setup ─ 2 ─ refill ─ 3 ─ refill ─ 4 …
 * </pre>
 *
 * <p>The first permutation runs in full. It shows that the teardown drops every table, and that
 * neither it nor the setup prints anything.
 */
final class SharedTables {
  private static final Pattern DROP_TABLE = Pattern.compile("(?i)drop\\s+table\\s");

  private final Spec spec;
  private final Workspace workspace;
  private int teardowns;
  private boolean ruledOut;
  private @Nullable Runnable refill;
  private boolean kept;

  SharedTables(Spec spec, Workspace workspace) {
    this.spec = spec;
    this.workspace = workspace;
  }

  /** Returns whether it has stood in for the setup. */
  boolean tryRefill() {
    if (kept && refill != null) {
      refill.run();
      return true;
    }
    if (teardowns == 1 && !ruledOut && onlyDropsTables()) {
      refill =
          workspace
              .planRefill(spec.setup().stream().map(Block::sql).toList(), mostSent())
              .orElse(null);
    }
    return false;
  }

  /**
   * Takes note of a block of the setup, or of the teardown. A refill prints neither rows nor
   * errors, and it saves next to nothing of a slow block, which might outlast its time limit.
   */
  void see(Result result, boolean slow) {
    ruledOut |= slow || result instanceof Result.Rows || result instanceof Result.Failure;
  }

  /**
   * Returns whether the teardown is left out. It is not while a transaction is open, whose locks it
   * might wait for.
   */
  boolean tryKeep(boolean transactionOpen) {
    kept = refill != null && !transactionOpen;
    if (!kept) {
      refill = null;
      teardowns++;
    }
    return kept;
  }

  /** Whether the next permutation would start as in a new workspace. */
  boolean leavesNoTrace() {
    return (kept || workspace.isEmpty()) && workspace.hasFreshSessions();
  }

  private boolean onlyDropsTables() {
    return statementsOf(spec.teardown().stream()).stream()
        .allMatch(sql -> DROP_TABLE.matcher(sql).lookingAt());
  }

  private static List<String> statementsOf(Stream<Block> blocks) {
    return blocks
        .flatMap(block -> StatementList.of(block.sql(), block.line()).stream())
        .map(Statement::sql)
        .toList();
  }

  /** Each request of the sessions, as often as any one permutation sends it. */
  private List<String> mostSent() {
    Map<NamedStep, Integer> most = new HashMap<>();
    for (Permutation permutation : spec.listed()) {
      Map<NamedStep, Integer> times = new HashMap<>();
      permutation.entries().forEach(entry -> times.merge(entry.step(), 1, Integer::sum));
      times.forEach((step, count) -> most.merge(step, count, Math::max));
    }
    List<String> requests = new ArrayList<>();
    for (Spec.Session session : spec.sessions()) {
      Stream.of(session.setup(), session.teardown())
          .flatMap(Optional::stream)
          .forEach(block -> requests.add(block.sql()));
      for (NamedStep step : session.steps()) {
        requests.addAll(Collections.nCopies(most.getOrDefault(step, 1), step.block().sql()));
      }
    }
    return requests;
  }
}
