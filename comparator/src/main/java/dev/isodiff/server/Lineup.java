package dev.isodiff.server;

import dev.isodiff.cleanup.OpenResources;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.Warning;
import dev.isodiff.family.ServerEngines;
import dev.isodiff.family.reference.ReferenceEngine;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The engines of one command, started side by side. Closing it stops their servers. */
public final class Lineup implements AutoCloseable, OpenResources.Resource {
  private final List<Member> members;
  private Consumer<Warning> warningListener = warning -> {};
  private boolean closed;

  private Lineup(List<EngineSpec> specs) {
    this.members = specs.stream().map(Member::new).toList();
  }

  /** Starts every engine, or throws {@link EngineException} and leaves none running. */
  public static Lineup startAll(List<EngineSpec> specs, Provisioner provisioner) {
    return start(specs, provisioner, specs.size());
  }

  /** Starts the engines that can start. It throws {@link EngineException} only if none can. */
  public static Lineup startAvailable(List<EngineSpec> specs, Provisioner provisioner) {
    return start(specs, provisioner, 1);
  }

  private static Lineup start(List<EngineSpec> specs, Provisioner provisioner, int fewest) {
    Lineup lineup = new Lineup(specs);
    try {
      lineup.startMembers(provisioner);
      if (Thread.currentThread().isInterrupted()) {
        throw new EngineException("interrupted while the engines were starting");
      }
      if (lineup.engines().size() < fewest) {
        throw new EngineException(
            lineup.leftOut().stream()
                .map(engine -> engine.id() + " could not start: " + engine.reason())
                .collect(Collectors.joining("\n")));
      }
      return lineup;
    } catch (RuntimeException | Error e) {
      lineup.close();
      throw e;
    }
  }

  /** Synchronized, so that closing from another thread waits, and misses no server. */
  private synchronized void startMembers(Provisioner provisioner) {
    OpenResources.add(this);
    Threads.forEach(members, member -> member.start(provisioner));
  }

  /** The engines that run, in the order in which they were asked for. */
  public List<Engine> engines() {
    return members.stream().flatMap(member -> member.engine.stream()).toList();
  }

  public List<LeftOut> leftOut() {
    return members.stream().flatMap(member -> member.leftOut.stream()).toList();
  }

  /** Has the engines' warnings told on closing, when it is known what could not be removed. */
  public void onWarning(Consumer<Warning> listener) {
    warningListener = listener;
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      Threads.forEachToTheEnd(members, Member::stop);
      Warning.from(engines()).forEach(warningListener);
    } finally {
      OpenResources.remove(this);
    }
  }

  /** One engine, as far as it got. */
  private static final class Member {
    private final EngineSpec spec;
    private Optional<Server> server = Optional.empty();
    private Optional<Engine> engine = Optional.empty();
    private Optional<LeftOut> leftOut = Optional.empty();

    Member(EngineSpec spec) {
      this.spec = spec;
    }

    void start(Provisioner provisioner) {
      try {
        server = provisioner.start(spec);
        engine = Threads.unlessInterrupted(this::connect, Engine::close);
      } catch (EngineException e) {
        leftOut = Optional.of(new LeftOut(spec.id(), String.valueOf(e.getMessage())));
        stop();
      }
    }

    private Engine connect() {
      if (server.isEmpty()) {
        return new ReferenceEngine(spec.id());
      }
      Server started = server.get();
      Endpoint endpoint = started.endpoint();
      return ServerEngines.connect(
          spec.id(), started.source(), endpoint.url(), endpoint.credentials());
    }

    void stop() {
      try {
        engine.ifPresent(Engine::close);
      } finally {
        server.ifPresent(Server::close);
        server = Optional.empty();
      }
    }
  }
}
