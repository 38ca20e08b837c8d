package dev.isodiff.analysis.experiment;

import dev.isodiff.analysis.explore.search.Explorable;
import dev.isodiff.analysis.explore.search.Interleaving;
import dev.isodiff.analysis.explore.search.IrreducibleException;
import dev.isodiff.analysis.explore.search.Turn;
import dev.isodiff.analysis.explore.search.Turn.Caution;
import dev.isodiff.application.ApplicationRun;
import dev.isodiff.engine.access.AccessProbe;
import dev.isodiff.engine.access.UnobservableException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One run whose order is chosen step by step, and checked against the earlier runs. */
final class InterleavedRun implements Explorable.Execution {
  private static final Pattern CLOCK = Pattern.compile("(?i)now|timestamp|time\\b|sysdate");

  /** The run went another way than its order says, for a reason that the next run may not have. */
  static final class Diverted extends RuntimeException {
    Diverted(String reason) {
      super(reason);
    }
  }

  private final ApplicationRun run;
  private final List<String> names;
  private final OrderTree earlier;
  private final boolean expectsReadOnly;
  private final Map<String, List<Optional<String>>> way = new LinkedHashMap<>();
  private final StringBuilder order = new StringBuilder();
  private boolean raced;
  private boolean checking = true;

  InterleavedRun(
      ApplicationRun run, List<String> names, OrderTree earlier, boolean expectsReadOnly) {
    this.run = run;
    this.names = names;
    this.earlier = earlier;
    this.expectsReadOnly = expectsReadOnly;
  }

  void begin() {
    IntStream.range(0, names.size()).forEach(run::begin);
    check();
  }

  @Override
  public Explorable.Opening open(boolean observe) {
    AccessProbe probe = run.watchAccesses();
    begin();
    long finished = -1L << names.size();
    for (int session = 0; session < names.size(); session++) {
      finished |= run.hasEnded(session) ? 1L << session : 0;
    }
    return new Explorable.Opening(
        List.of(), finished, probe.readsClockAtBegin(), probe.locksDeadRows());
  }

  @Override
  public Turn take(int session, boolean observe) {
    if (run.next(session).isEmpty()) {
      throw new IrreducibleException(IrreducibleException.Reason.CONTRADICTED);
    }
    ApplicationRun.Taken taken = run.take(session, observe);
    order.append((char) session);
    raced |= taken.raced();
    check();
    if (observe && run.sawReadOnlyTransaction() && !expectsReadOnly) {
      throw new UnobservableException("only some orders have a read-only transaction");
    }
    return new Turn(
        taken.moved().stream().map(this::moveOf).toList(), taken.raced(), taken.accesses());
  }

  private Turn.Move moveOf(ApplicationRun.Progress progress) {
    Set<Caution> cautions = EnumSet.of(Caution.KEEPS_RESULT);
    if (progress.mayKnowMore()) {
      cautions.add(Caution.HIDDEN_STATE);
    }
    if (progress.mayUseNamedLock()) {
      cautions.add(Caution.NAMED_LOCK);
    }
    if (CLOCK.matcher(progress.call().template()).find()
        || OutcomeFact.has(OutcomeFact.Form.TIME, progress.call().statements().toString())) {
      cautions.add(Caution.READS_CLOCK);
    }
    int session = progress.session();
    String result = progress.learnt() + nextOf(session).map(sql -> "|" + sql).orElse("");
    return new Turn.Move(session, progress.participant(), result, run.hasEnded(session), cautions);
  }

  private Optional<String> nextOf(int session) {
    return run.next(session).map(call -> OutcomeFact.shapeOf(call.template()));
  }

  private void check() {
    if (!checking) {
      return;
    }
    if (run.refilledIds()) {
      throw new Diverted(RunBudget.REFILLED_IDS);
    }
    List<Optional<String>> next = IntStream.range(0, names.size()).mapToObj(this::nextOf).toList();
    way.put(order.toString(), next);
    List<Optional<String>> before = earlier.at(order.toString()).orElse(next);
    for (int session = 0; session < names.size(); session++) {
      if (before.get(session).equals(next.get(session))) {
        continue;
      }
      if (raced) {
        throw new Diverted("a step freed several waiters, and another of them won than before");
      }
      throw SerialRuns.notRepeating(
          "after step %d %s was about to send %s, and then %s"
              .formatted(
                  order.length(),
                  names.get(session),
                  quoted(before.get(session)),
                  quoted(next.get(session))),
          run.steps());
    }
  }

  private static String quoted(Optional<String> shape) {
    return shape.map(sql -> '"' + sql.replace('\1', '…') + '"').orElse("nothing");
  }

  /** Gives the steps to those sessions in turn. A session that waits keeps its turn for later. */
  void follow(List<Integer> sessions) {
    List<Integer> left = new ArrayList<>(sessions);
    while (true) {
      Optional<Integer> next = left.stream().filter(it -> run.next(it).isPresent()).findFirst();
      if (next.isEmpty()) {
        return;
      }
      left.remove(next.get());
      var unused = take(next.get(), false);
    }
  }

  /** Takes the remaining steps with as few switches as it can. */
  void complete() {
    run.stopWatchingAccesses();
    int session = order.isEmpty() ? 0 : order.charAt(order.length() - 1);
    for (int idle = 0; idle < names.size(); ) {
      if (run.next(session).isPresent()) {
        var unused = take(session, false);
        idle = 0;
      } else {
        session = (session + 1) % names.size();
        idle++;
      }
    }
  }

  /**
   * Lets the code come to its own end, which leaves a pool or an ORM in better shape than a throw.
   */
  void completeUnchecked() {
    checking = false;
    complete();
  }

  Interleaving order() {
    return Interleaving.of(order.toString().toCharArray());
  }

  Map<String, List<Optional<String>>> way() {
    return way;
  }
}
