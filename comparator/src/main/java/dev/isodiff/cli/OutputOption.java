package dev.isodiff.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** {@code --out}. */
final class OutputOption {
  @Option(
      names = {"-o", "--out"},
      paramLabel = "FOLDER",
      description = "Where the report goes. Default: ${DEFAULT-VALUE}")
  private Path folder = Path.of("reports", "latest");

  Path folder() {
    return folder;
  }
}
