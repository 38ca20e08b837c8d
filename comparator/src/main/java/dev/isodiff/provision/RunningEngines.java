package dev.isodiff.provision;

import dev.isodiff.cleanup.OpenResources;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.Warning;
import dev.isodiff.family.BuiltInFamily;
import dev.isodiff.family.ServerFamily;
import dev.isodiff.provision.host.Threads;
import dev.isodiff.provision.url.Endpoint;
import dev.isodiff.provision.url.Server;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The engines of one command, started in parallel. Closing it stops their servers. */
public final class RunningEngines implements AutoCloseable, OpenResources.Resource {
  private final List<EngineHandle> handles;
  private Consumer<Warning> warningListener = warning -> {};
  private boolean closed;

  private RunningEngines(List<EngineSpec> specs) {
    this.handles = specs.stream().map(EngineHandle::new).toList();
  }

  /** Starts every engine, or throws {@link EngineException} and leaves none running. */
  public static RunningEngines startAll(List<EngineSpec> specs, Provisioner provisioner) {
    return start(specs, provisioner, specs.size());
  }

  /** Starts the engines that can start. It throws {@link EngineException} only if none can. */
  public static RunningEngines startAvailable(List<EngineSpec> specs, Provisioner provisioner) {
    return start(specs, provisioner, 1);
  }

  private static RunningEngines start(List<EngineSpec> specs, Provisioner provisioner, int fewest) {
    RunningEngines started = new RunningEngines(specs);
    try {
      started.startEach(provisioner);
      if (Thread.currentThread().isInterrupted()) {
        throw new EngineException("interrupted while the engines were starting");
      }
      if (started.engines().size() < fewest) {
        throw new EngineException(
            started.leftOut().stream()
                .map(engine -> engine.id() + " could not start: " + engine.reason())
                .collect(Collectors.joining("\n")));
      }
      return started;
    } catch (RuntimeException | Error e) {
      started.close();
      throw e;
    }
  }

  /** Synchronized, so that closing from another thread waits, and misses no server. */
  private synchronized void startEach(Provisioner provisioner) {
    OpenResources.add(this);
    Threads.forEach(handles, handle -> handle.start(provisioner));
  }

  /** The engines that run, in the order in which they were asked for. */
  public List<Engine> engines() {
    return handles.stream().flatMap(handle -> handle.engine.stream()).toList();
  }

  public List<UnavailableEngine> leftOut() {
    return handles.stream().flatMap(handle -> handle.leftOut.stream()).toList();
  }

  /** The listener gets the engines' warnings on closing, since cleaning up can add some. */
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
      Threads.forEachUninterruptibly(handles, EngineHandle::stop);
      Warning.from(engines()).forEach(warningListener);
    } finally {
      OpenResources.remove(this);
    }
  }

  /** One engine that was asked for, with as much of it as has started. */
  private static final class EngineHandle {
    private final EngineSpec spec;
    private Optional<Server> server = Optional.empty();
    private Optional<Engine> engine = Optional.empty();
    private Optional<UnavailableEngine> leftOut = Optional.empty();

    EngineHandle(EngineSpec spec) {
      this.spec = spec;
    }

    void start(Provisioner provisioner) {
      try {
        server = provisioner.start(spec);
        engine = Threads.unlessInterrupted(this::connect, Engine::close);
      } catch (EngineException e) {
        leftOut = Optional.of(new UnavailableEngine(spec.id(), String.valueOf(e.getMessage())));
        stop();
      }
    }

    private Engine connect() {
      if (spec.family() instanceof ServerFamily family) {
        Server running = server.orElseThrow();
        Endpoint endpoint = running.endpoint();
        return family.connect(spec.id(), running.source(), endpoint.url(), endpoint.credentials());
      }
      return ((BuiltInFamily) spec.family()).create(spec.id());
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
