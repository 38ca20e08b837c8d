package dev.isodiff.cli;

import dev.isodiff.engine.Workspace;
import dev.isodiff.provision.RunningEngines;
import dev.isodiff.report.OutputFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;

/** A command that never looks at its interrupt flag, while it has servers and half a report. */
final class DeafCommand {
  private DeafCommand() {}

  /** Takes {@code --engine} options. */
  public static void main(String[] arguments) {
    Console console = Console.system(new StandardOutput());
    EngineOptions engines = CommandLine.populateCommand(new EngineOptions(List.of()), arguments);
    CtrlC.guard(
        console,
        () -> {
          try (RunningEngines running = engines.start(console)) {
            running.engines().forEach(engine -> engine.open(Workspace.Purpose.SCENARIO));
            new OutputFolder(Path.of("report")).replaceWith(Map.of("index.html", out -> spin()));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return ExitStatus.OK;
        });
  }

  private static void spin() {
    while (true) {
      Thread.onSpinWait();
    }
  }
}
