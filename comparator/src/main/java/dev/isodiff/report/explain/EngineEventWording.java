package dev.isodiff.report.explain;

import static java.util.Objects.requireNonNull;

import dev.isodiff.analysis.explain.Explanation;
import dev.isodiff.reference.EngineEvent;
import dev.isodiff.reference.StoredVersion;
import dev.isodiff.reference.TransactionId;
import dev.isodiff.reference.VirtualXid;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words what happened at each step, in a sentence or two for each event. */
final class EngineEventWording {
  private static final int MOST_NOTICES = 5;

  private final Explanation explanation;
  private final ExplainNames naming;
  private final Map<VirtualXid, EngineEvent.DangerousStructure> structureByVictim = new HashMap<>();
  private final Map<Integer, List<StepTrace>> lateEndings = new HashMap<>();

  EngineEventWording(Explanation explanation, ExplainNames naming) {
    this.explanation = explanation;
    this.naming = naming;
    explanation
        .events(EngineEvent.DangerousStructure.class)
        .forEach(structure -> structureByVictim.putIfAbsent(structure.victim(), structure));
    for (StepTrace step : explanation.trace().allSteps()) {
      if (step.outcome() instanceof Outcome.Finished end && end.finishedAfter() > step.step()) {
        lateEndings.computeIfAbsent(end.finishedAfter(), after -> new ArrayList<>()).add(step);
      }
    }
  }

  /** The structures that are found at that step, or whose victim ends at it. */
  List<EngineEvent.DangerousStructure> structuresAt(Explanation.ObservedStep observed) {
    Stream<EngineEvent.DangerousStructure> ending =
        observed.events(EngineEvent.TransactionEnded.class).stream()
            .flatMap(ended -> Stream.ofNullable(structureByVictim.get(ended.vxid())));
    return Stream.concat(observed.events(EngineEvent.DangerousStructure.class).stream(), ending)
        .distinct()
        .toList();
  }

  List<String> tell(Explanation.ObservedStep observed) {
    List<String> sentences = new ArrayList<>();
    int step = observed.step();
    StepTrace own = explanation.trace().step(step);
    own.repeats()
        .ifPresent(
            first ->
                sentences.add(
                    "%s retries: this is step %d again.".formatted(own.session(), first)));
    for (EngineEvent event : observed.events()) {
      // An abort by SSI belongs to whichever statement has just brought it about.
      if (event.step() != step && !(event instanceof EngineEvent.DangerousStructure)) {
        step = event.step();
        StepTrace woken = explanation.trace().step(step);
        sentences.add("%s goes on with step %d.".formatted(woken.session(), step));
      }
      sentence(event, observed).ifPresent(sentences::add);
    }
    sentences.addAll(
        new StateChangeWording(explanation.before(observed), observed.after()).sentences());
    for (StepTrace late : lateEndings.getOrDefault(observed.step(), List.of())) {
      String result = Wording.resultInFull(((Outcome.Finished) late.outcome()).result());
      sentences.add("%s's step %d ends: %s.".formatted(late.session(), late.step(), result));
    }
    own.notices().stream().limit(MOST_NOTICES).map(Wording::notice).forEach(sentences::add);
    return sentences;
  }

  private Optional<String> sentence(EngineEvent event, Explanation.ObservedStep observed) {
    if (event instanceof EngineEvent.TransactionEnded ended) {
      return ended(ended, observed);
    }
    if (event instanceof EngineEvent.StatementStarted started) {
      return Optional.of(started(started));
    }
    if (event instanceof EngineEvent.XidAssigned assigned) {
      return Optional.of(assigned(assigned));
    }
    if (event instanceof EngineEvent.RowsWritten wrote) {
      return Optional.of(wrote(wrote));
    }
    if (event instanceof EngineEvent.ConcurrentUpdate contended) {
      return Optional.of(concurrentUpdate(contended));
    }
    if (event instanceof EngineEvent.UniqueConflict taken) {
      return Optional.of(
          "%s finds the key taken by %s in %s. This search uses no snapshot."
              .formatted(
                  taken.vxid().session(), ExplainNames.version(taken.version()), taken.table()));
    }
    if (event instanceof EngineEvent.RwConflictFound found) {
      return Optional.of(edge(found));
    }
    if (event instanceof EngineEvent.DangerousStructure structure) {
      return Optional.of(dangerousStructure(structure));
    }
    return event instanceof EngineEvent.Deadlock deadlock
        ? Optional.of(deadlock(deadlock))
        : routine(event);
  }

  private static Optional<String> routine(EngineEvent event) {
    if (event instanceof EngineEvent.TriggerFired fired) {
      return Optional.of(
          "%s fires the trigger %s on %s, %s %s of the %s."
              .formatted(
                  fired.vxid().session(),
                  fired.trigger(),
                  fired.table(),
                  fired.before() ? "before" : "after",
                  fired.forEachRow() ? "each row" : "the whole",
                  fired.operation()));
    }
    if (event instanceof EngineEvent.RowSuppressed skipped) {
      return Optional.of(
          "The trigger %s returns null, so %s leaves that row of %s out."
              .formatted(skipped.trigger(), skipped.vxid().session(), skipped.table()));
    }
    if (event instanceof EngineEvent.RoutineEntered entered) {
      return Optional.of("%s calls %s.".formatted(entered.vxid().session(), entered.name()));
    }
    return event instanceof EngineEvent.ErrorCaught caught
        ? Optional.of(
            "An exception block of %s catches %s (%s). What the block changed is rolled back, and its locks are freed."
                .formatted(caught.vxid().session(), caught.sqlState(), caught.message()))
        : Optional.empty();
  }

  private static String started(EngineEvent.StatementStarted started) {
    String pattern =
        !started.kept()
            ? "%s takes snapshot %s for this statement alone."
            : started.reused()
                ? "%s reads through snapshot %s again, which its transaction has kept."
                : "%s takes snapshot %s and keeps it to the end of the transaction.";
    return pattern.formatted(started.vxid().session(), started.snapshot().text());
  }

  private static String assigned(EngineEvent.XidAssigned assigned) {
    TransactionId id = assigned.id();
    return id.top() == id.value()
        ? "%s needs a transaction id now, and gets %d."
            .formatted(assigned.vxid().session(), id.value())
        : "%s's subtransaction gets an id of its own, %d."
            .formatted(assigned.vxid().session(), id.value());
  }

  private static String wrote(EngineEvent.RowsWritten wrote) {
    String who = wrote.vxid().session();
    String first;
    if (wrote.before().isEmpty()) {
      first =
          "%s stores %s in %s"
              .formatted(who, ExplainNames.version(wrote.after().orElseThrow()), wrote.table());
    } else {
      StoredVersion old = wrote.before().get();
      first =
          "%s sets xmax %d on %s in %s"
                  .formatted(
                      who,
                      old.deleter().orElseThrow().value(),
                      ExplainNames.version(old),
                      wrote.table())
              + wrote
                  .after()
                  .map(it -> ", and stores the new version " + ExplainNames.version(it))
                  .orElse(", which marks it deleted");
    }
    return first
        + (wrote.rows() > 1
            ? ". The same goes for " + Text.count(wrote.rows() - 1L, "more row") + "."
            : ".");
  }

  private static String concurrentUpdate(EngineEvent.ConcurrentUpdate event) {
    String who = event.vxid().session();
    StoredVersion seen = event.seen();
    String found =
        "%s finds that %s has %s %s in %s."
            .formatted(
                who,
                seen.deleter().map(ExplainNames::id).orElse("another transaction"),
                seen.hasSuccessor() ? "replaced" : "deleted",
                ExplainNames.version(seen),
                event.table());
    String follows =
        "%s It follows the row to %s and tests its condition again: "
            .formatted(found, ExplainNames.version(event.newest()));
    return switch (event.result()) {
      case STILL_MATCHES -> follows + "it still holds, so " + who + " goes on with that version.";
      case NO_LONGER_MATCHES -> follows + "it no longer holds, so " + who + " skips the row.";
      case DELETED -> found + " The row is gone, so " + who + " skips it.";
      case CANNOT_FOLLOW ->
          found
              + " That change is not in "
              + who
              + "'s snapshot, and above read committed a statement may not build on it: it fails.";
      case LOCKED ->
          "%s finds %s in %s locked, and does not wait for it."
              .formatted(who, ExplainNames.version(event.newest()), event.table());
    };
  }

  private String edge(EngineEvent.RwConflictFound found) {
    String reader = naming.name(found.conflict().reader());
    String writer = naming.name(found.conflict().writer());
    String target = ExplainNames.target(found.target());
    String cause =
        found.onRead()
            ? "%s meets %s, and does not see what %s did to it".formatted(reader, target, writer)
            : "%s writes under %s's SIREAD lock on %s".formatted(writer, reader, target);
    return "%s: a read-write edge, %s → %s.".formatted(cause, reader, writer);
  }

  private String dangerousStructure(EngineEvent.DangerousStructure structure) {
    return "Two read-write edges in a row, %s, and %s is the first to commit. %s is the pivot%s. %s"
        .formatted(
            structure(structure),
            naming.name(structure.last()),
            naming.name(structure.pivot()),
            structure.victim().equals(structure.pivot())
                ? ", and may not commit"
                : ", but has committed, so " + naming.name(structure.victim()) + " may not",
            abortVerdict(structure.victim()));
  }

  private String structure(EngineEvent.DangerousStructure structure) {
    return Stream.of(structure.first(), structure.pivot(), structure.last())
        .map(naming::name)
        .collect(Collectors.joining(" → "));
  }

  private String abortVerdict(VirtualXid victim) {
    String name = naming.name(victim);
    return switch (requireNonNull(explanation.aborts().get(victim))) {
      case NEEDED ->
          "The danger is real: with no such check, %s would commit as part of a cycle."
              .formatted(name);
      case FALSE_POSITIVE ->
          "This is a false positive: with no such check, %s would commit and be part of no cycle."
              .formatted(name);
      case MOOT -> "With no such check, %s would not commit either.".formatted(name);
      case UNKNOWN -> "Whether this is a false positive, the dependency graph cannot tell.";
    };
  }

  private static String deadlock(EngineEvent.Deadlock deadlock) {
    List<String> cycle = new ArrayList<>(Explanation.cycleOf(deadlock));
    cycle.add(deadlock.victim());
    return "A deadlock: %s waits for %s. %s is the one that finds the cycle, so its statement fails."
        .formatted(
            deadlock.victim(),
            String.join(", which waits for ", cycle.subList(1, cycle.size())),
            deadlock.victim());
  }

  private Optional<String> ended(
      EngineEvent.TransactionEnded ended, Explanation.ObservedStep observed) {
    String who = ended.vxid().session();
    boolean alone = ended.vxid().firstStep() == ended.step();
    EngineEvent.DangerousStructure structure = structureByVictim.get(ended.vxid());
    String cause =
        structure == null || observed.events().contains(structure)
            ? ""
            : " It was doomed by the edges %s, with %s as the pivot. %s"
                .formatted(
                    structure(structure),
                    naming.name(structure.pivot()),
                    abortVerdict(structure.victim()));
    if (ended.id().isEmpty()) {
      return alone
          ? Optional.empty()
          : Optional.of(
              "%s's transaction %s. It never needed an id, so the commit log does not change.%s"
                  .formatted(who, ended.committed() ? "commits" : "aborts", cause));
    }
    long id = ended.id().get().value();
    return Optional.of(
        ended.committed()
            ? "%s's transaction commits: the commit log marks %d committed.".formatted(who, id)
            : "%s's transaction aborts: the commit log marks %d aborted, and no version is touched.%s"
                .formatted(who, id, cause));
  }
}
