package dev.isodiff.report.explain;

import static java.util.Objects.requireNonNull;

import dev.isodiff.analysis.explain.Explanation;
import dev.isodiff.reference.Actor;
import dev.isodiff.reference.Event;
import dev.isodiff.reference.StoredVersion;
import dev.isodiff.reference.TransactionId;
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

/** Tells what happened at each step, a sentence or two for each event. */
final class Chronicle {
  private static final int MOST_NOTICES = 5;

  private final Explanation explanation;
  private final Terms terms;
  private final Map<Actor, Event.Doomed> dooms = new HashMap<>();
  private final Map<Integer, List<StepTrace>> lateEndings = new HashMap<>();

  Chronicle(Explanation explanation, Terms terms) {
    this.explanation = explanation;
    this.terms = terms;
    explanation.events(Event.Doomed.class).forEach(doom -> dooms.putIfAbsent(doom.victim(), doom));
    for (StepTrace step : explanation.trace().allSteps()) {
      if (step.outcome() instanceof Outcome.Finished end && end.finishedAfter() > step.step()) {
        lateEndings.computeIfAbsent(end.finishedAfter(), after -> new ArrayList<>()).add(step);
      }
    }
  }

  /** The structures that are found at that step, or whose victim ends at it. */
  List<Event.Doomed> doomsAt(Explanation.Frame frame) {
    Stream<Event.Doomed> ending =
        frame.events(Event.Ended.class).stream()
            .flatMap(ended -> Stream.ofNullable(dooms.get(ended.actor())));
    return Stream.concat(frame.events(Event.Doomed.class).stream(), ending).distinct().toList();
  }

  List<String> tell(Explanation.Frame frame) {
    List<String> story = new ArrayList<>();
    int step = frame.step();
    StepTrace own = explanation.trace().step(step);
    own.repeats()
        .ifPresent(
            first ->
                story.add("%s retries: this is step %d again.".formatted(own.session(), first)));
    for (Event event : frame.events()) {
      // An abort by SSI belongs to whichever statement has just brought it about.
      if (event.step() != step && !(event instanceof Event.Doomed)) {
        step = event.step();
        StepTrace woken = explanation.trace().step(step);
        story.add("%s goes on with step %d.".formatted(woken.session(), step));
      }
      sentence(event, frame).ifPresent(story::add);
    }
    story.addAll(new Aftermath(explanation.before(frame), frame.after()).sentences());
    for (StepTrace late : lateEndings.getOrDefault(frame.step(), List.of())) {
      String result = Wording.resultInFull(((Outcome.Finished) late.outcome()).result());
      story.add("%s's step %d ends: %s.".formatted(late.session(), late.step(), result));
    }
    own.notices().stream().limit(MOST_NOTICES).map(Wording::notice).forEach(story::add);
    return story;
  }

  private Optional<String> sentence(Event event, Explanation.Frame frame) {
    if (event instanceof Event.Ended ended) {
      return ended(ended, frame);
    }
    if (event instanceof Event.Started started) {
      return Optional.of(started(started));
    }
    if (event instanceof Event.Assigned assigned) {
      return Optional.of(assigned(assigned));
    }
    if (event instanceof Event.Wrote wrote) {
      return Optional.of(wrote(wrote));
    }
    if (event instanceof Event.Contended contended) {
      return Optional.of(contended(contended));
    }
    if (event instanceof Event.KeyTaken taken) {
      return Optional.of(
          "%s finds the key taken by %s in %s. This search uses no snapshot."
              .formatted(taken.actor().session(), Terms.version(taken.version()), taken.table()));
    }
    if (event instanceof Event.EdgeFound found) {
      return Optional.of(edge(found));
    }
    if (event instanceof Event.Doomed doom) {
      return Optional.of(doomed(doom));
    }
    return event instanceof Event.Deadlocked deadlock
        ? Optional.of(deadlock(deadlock))
        : Optional.empty();
  }

  private static String started(Event.Started started) {
    String pattern =
        !started.kept()
            ? "%s takes snapshot %s for this statement alone."
            : started.reused()
                ? "%s reads through snapshot %s again, which its transaction has kept."
                : "%s takes snapshot %s and keeps it to the end of the transaction.";
    return pattern.formatted(started.actor().session(), started.snapshot().text());
  }

  private static String assigned(Event.Assigned assigned) {
    TransactionId id = assigned.id();
    return id.top() == id.value()
        ? "%s needs a transaction id now, and gets %d."
            .formatted(assigned.actor().session(), id.value())
        : "%s's subtransaction gets an id of its own, %d."
            .formatted(assigned.actor().session(), id.value());
  }

  private static String wrote(Event.Wrote wrote) {
    String who = wrote.actor().session();
    String first;
    if (wrote.before().isEmpty()) {
      first =
          "%s stores %s in %s"
              .formatted(who, Terms.version(wrote.after().orElseThrow()), wrote.table());
    } else {
      StoredVersion old = wrote.before().get();
      first =
          "%s sets xmax %d on %s in %s"
                  .formatted(
                      who, old.deleter().orElseThrow().value(), Terms.version(old), wrote.table())
              + wrote
                  .after()
                  .map(it -> ", and stores the new version " + Terms.version(it))
                  .orElse(", which marks it deleted");
    }
    return first
        + (wrote.rows() > 1
            ? ". The same goes for " + Text.count(wrote.rows() - 1L, "more row") + "."
            : ".");
  }

  private static String contended(Event.Contended event) {
    String who = event.actor().session();
    StoredVersion seen = event.seen();
    String found =
        "%s finds that %s has %s %s in %s."
            .formatted(
                who,
                seen.deleter().map(Terms::id).orElse("another transaction"),
                seen.hasSuccessor() ? "replaced" : "deleted",
                Terms.version(seen),
                event.table());
    String follows =
        "%s It follows the row to %s and tests its condition again: "
            .formatted(found, Terms.version(event.newest()));
    return switch (event.upshot()) {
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
              .formatted(who, Terms.version(event.newest()), event.table());
    };
  }

  private String edge(Event.EdgeFound found) {
    String reader = terms.name(found.edge().reader());
    String writer = terms.name(found.edge().writer());
    String target = Terms.target(found.target());
    String cause =
        found.onRead()
            ? "%s meets %s, and does not see what %s did to it".formatted(reader, target, writer)
            : "%s writes under %s's SIREAD lock on %s".formatted(writer, reader, target);
    return "%s: a read-write edge, %s → %s.".formatted(cause, reader, writer);
  }

  private String doomed(Event.Doomed doom) {
    return "Two read-write edges in a row, %s, and %s is the first to commit. %s is the pivot%s. %s"
        .formatted(
            structure(doom),
            terms.name(doom.last()),
            terms.name(doom.pivot()),
            doom.victim().equals(doom.pivot())
                ? ", and may not commit"
                : ", but has committed, so " + terms.name(doom.victim()) + " may not",
            necessity(doom.victim()));
  }

  private String structure(Event.Doomed doom) {
    return Stream.of(doom.first(), doom.pivot(), doom.last())
        .map(terms::name)
        .collect(Collectors.joining(" → "));
  }

  private String necessity(Actor victim) {
    String name = terms.name(victim);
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

  private static String deadlock(Event.Deadlocked deadlock) {
    List<String> cycle = new ArrayList<>(LockGrids.cycleOf(deadlock));
    cycle.add(deadlock.victim());
    return "A deadlock: %s waits for %s. %s is the one that finds the cycle, so its statement fails."
        .formatted(
            deadlock.victim(),
            String.join(", which waits for ", cycle.subList(1, cycle.size())),
            deadlock.victim());
  }

  private Optional<String> ended(Event.Ended ended, Explanation.Frame frame) {
    String who = ended.actor().session();
    boolean alone = ended.actor().firstStep() == ended.step();
    Event.Doomed doom = dooms.get(ended.actor());
    String cause =
        doom == null || frame.events().contains(doom)
            ? ""
            : " It was doomed by the edges %s, with %s as the pivot. %s"
                .formatted(structure(doom), terms.name(doom.pivot()), necessity(doom.victim()));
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
