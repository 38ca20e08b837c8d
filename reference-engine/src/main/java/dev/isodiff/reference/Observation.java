package dev.isodiff.reference;

import dev.isodiff.reference.history.Dependency;
import dev.isodiff.reference.session.Instance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A record of what a database does, as data. Announce each step, send it, and when things have
 * settled take the events and a look at the insides.
 */
public final class Observation {
  private final Instance instance;
  private final Journal journal;
  private final Describer describer;
  private final SsiRecorder ssi;
  private final Survey survey;

  /** How many of a table's versions to describe in its {@link Insides}, and in an {@link Event}. */
  public record Limits(int stored, int judged) {}

  Observation(Instance instance, Limits limits) {
    this.instance = instance;
    journal = new Journal(instance);
    describer = new Describer(instance, journal, limits);
    ssi = new SsiRecorder(journal, describer);
    survey = new Survey(instance, journal, describer, ssi);
    TransactionRecorder transactions = new TransactionRecorder(instance, journal, describer);
    instance.observe(new StatementRecorder(journal, describer, transactions));
    instance.transactions().observe(transactions);
    instance.transactions().locks().observe(transactions);
    instance.transactions().serializable().observe(ssi);
  }

  /** Names the next request that is sent, and its session. */
  public void announce(int step, String session) {
    journal.announce(step, session);
  }

  /** Runs serializable transactions as repeatable read, to show what SSI's aborts prevent. */
  public void switchOffSsi() {
    instance.transactions().serializable().switchOff();
  }

  /** What has happened since the last call, in order. */
  public List<Event> takeEvents() {
    return journal.takeEvents();
  }

  /** The state now, with what is new or gone since the last call. */
  public Insides look() {
    return survey.look();
  }

  /** Among the transactions that have committed so far. */
  public Dependencies dependencies() {
    Optional<List<Dependency>> edges = journal.history().dependencies();
    List<Dependencies.BlindSpot> blindSpots = new ArrayList<>(journal.blindSpots());
    if (edges.isEmpty()) {
      blindSpots.add(new Dependencies.BlindSpot(Dependencies.Cause.SIZE, journal.lastStep()));
    }
    return new Dependencies(
        journal.history().committed().stream()
            .map(each -> new Dependencies.Node(Actor.of(each), List.copyOf(each.steps())))
            .toList(),
        edges.orElse(List.of()).stream().map(describer::edge).toList(),
        blindSpots);
  }
}
