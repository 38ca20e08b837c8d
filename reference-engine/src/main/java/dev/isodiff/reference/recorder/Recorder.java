package dev.isodiff.reference.recorder;

import dev.isodiff.reference.Dependencies;
import dev.isodiff.reference.EngineEvent;
import dev.isodiff.reference.EngineState;
import dev.isodiff.reference.Observation;
import dev.isodiff.reference.history.Dependency;
import dev.isodiff.reference.session.Instance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Attaches the recorders to one database, and hands out what they have gathered. */
public final class Recorder implements Observation {
  private final Instance instance;
  private final EventLog log;
  private final RecordBuilder builder;
  private final SsiRecorder ssi;
  private final StateReader stateReader;

  public Recorder(Instance instance, VersionLimits limits) {
    this.instance = instance;
    log = new EventLog(instance);
    builder = new RecordBuilder(instance, log, limits);
    ssi = new SsiRecorder(log, builder);
    stateReader = new StateReader(instance, log, builder, ssi);
    TransactionRecorder transactions = new TransactionRecorder(instance, log, builder);
    instance.observe(new StatementRecorder(log, builder, transactions));
    instance.transactions().observe(transactions);
    instance.transactions().locks().observe(transactions);
    instance.transactions().serializable().observe(ssi);
  }

  @Override
  public void labelNextRequest(int step, String session) {
    log.labelNextRequest(step, session);
  }

  @Override
  public void switchOffSsi() {
    instance.transactions().serializable().switchOff();
  }

  @Override
  public List<EngineEvent> takeEvents() {
    return log.takeEvents();
  }

  @Override
  public EngineState state() {
    return stateReader.read();
  }

  @Override
  public Dependencies dependencies() {
    Optional<List<Dependency>> edges = log.history().dependencies();
    List<Dependencies.BlindSpot> blindSpots = new ArrayList<>(log.blindSpots());
    if (edges.isEmpty()) {
      blindSpots.add(new Dependencies.BlindSpot(Dependencies.Cause.SIZE, log.lastStep()));
    }
    return new Dependencies(
        log.history().committed().stream()
            .map(each -> new Dependencies.Node(RecordBuilder.vxid(each), List.copyOf(each.steps())))
            .toList(),
        edges.orElse(List.of()).stream().map(builder::edge).toList(),
        blindSpots);
  }
}
