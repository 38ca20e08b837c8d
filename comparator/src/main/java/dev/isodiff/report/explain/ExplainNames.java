package dev.isodiff.report.explain;

import dev.isodiff.analysis.explain.Explanation;
import dev.isodiff.reference.EngineEvent;
import dev.isodiff.reference.EngineState;
import dev.isodiff.reference.StoredVersion;
import dev.isodiff.reference.TransactionId;
import dev.isodiff.reference.VirtualXid;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.run.StepTrace;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The names of one run's sessions, transactions, ids, rows and locks. */
final class ExplainNames {
  private static final int LONGEST_ROW = 80;

  private final List<String> sessions;

  /** Each session's first transaction to read or write. */
  private final Map<String, VirtualXid> firsts = new HashMap<>();

  ExplainNames(Explanation explanation) {
    sessions = explanation.trace().steps().stream().map(StepTrace::session).distinct().toList();
    explanation
        .events(EngineEvent.StatementStarted.class)
        .forEach(it -> firsts.putIfAbsent(it.vxid().session(), it.vxid()));
  }

  List<String> sessions() {
    return sessions;
  }

  int colour(String session) {
    return Math.max(0, sessions.indexOf(session));
  }

  /** {@code A} for a session's first transaction, {@code A@7} for a later one begun at step 7. */
  String name(VirtualXid vxid) {
    return isFirst(vxid) ? vxid.session() : vxid.session() + "@" + vxid.firstStep();
  }

  private boolean isFirst(VirtualXid vxid) {
    return firsts.getOrDefault(vxid.session(), vxid).equals(vxid);
  }

  /** What a reader needs to know of those names; may be empty. */
  String legend(Collection<VirtualXid> actors) {
    return actors.stream()
        .filter(vxid -> !isFirst(vxid))
        .findFirst()
        .map(
            it ->
                "%s is the transaction that %s began at step %d."
                    .formatted(name(it), it.session(), it.firstStep()))
        .orElse("");
  }

  /** {@code 101 (A)}. */
  static String id(TransactionId id) {
    String owner = owner(id);
    return id.value()
        + " ("
        + (id.top() == id.value() ? owner : owner + ", within " + id.top())
        + ")";
  }

  static String owner(TransactionId id) {
    return Objects.requireNonNullElse(id.session(), "set-up");
  }

  static String state(TransactionId id) {
    return switch (id.state()) {
      case IN_PROGRESS -> "in progress";
      case SUB_COMMITTED -> "sub-committed";
      case COMMITTED -> "committed";
      case ABORTED -> "aborted";
    };
  }

  static String row(List<@Nullable String> values) {
    String row = Wording.row(values);
    return Text.abridged(values.size() == 1 ? "(" + row + ")" : row, LONGEST_ROW);
  }

  /** {@code (1, 70) at ctid (0,2)}. */
  static String version(StoredVersion version) {
    return row(version.values()) + " at ctid " + version.ctid();
  }

  static String target(EngineState.LockedObject target) {
    String name = target.name();
    return switch (target.kind()) {
      case TABLE -> "table " + name;
      case INDEX -> "index " + name;
      case SEQUENCE -> "sequence " + name;
      case VIEW -> "view " + name;
      case PAGE -> "page " + target.place() + " of " + name;
      case INDEX_PAGE -> "page " + target.place() + " of index " + name;
      case ROW -> "row " + target.place() + " of " + name;
      case TRANSACTION -> "transaction id " + name;
      case VIRTUAL_TRANSACTION -> "the open transaction of " + name;
      case DEFINITION -> "the definition of " + name;
      case SPECULATIVE_INSERT -> "the speculative insert of " + name;
      case ADVISORY -> "advisory key " + name;
    };
  }

  /** Says that only some versions are shown; empty if all are. */
  static String omissionNote(int shown, int stored, String which) {
    return shown >= stored
        ? ""
        : "Of %s, the %d %s are shown.".formatted(Text.count(stored, "version"), shown, which);
  }
}
