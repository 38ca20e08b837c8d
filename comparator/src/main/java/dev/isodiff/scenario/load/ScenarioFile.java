package dev.isodiff.scenario.load;

import dev.isodiff.scenario.DumpFile;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.TextFile;
import dev.isodiff.scenario.log.ServerLog;
import dev.isodiff.scenario.paste.PasteReader;
import dev.isodiff.scenario.spec.SpecParser;
import dev.isodiff.scenario.spec.SpecScenarios;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * A file that is yet to be read.
 *
 * @param shown the path as messages name it
 * @param topic the name of its folder, or empty for a file that was named alone
 */
record ScenarioFile(Path path, String shown, String topic, String name) {
  static ScenarioFile alone(Path path) {
    return new ScenarioFile(path, path.toString(), "", stem(path));
  }

  /** The .sql and .spec files in a folder and below it, in order, leaving out hidden ones. */
  static List<ScenarioFile> under(Path folder) throws IOException {
    List<Path> paths = new ArrayList<>();
    Files.walkFileTree(
        folder,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
            return !inner.equals(folder) && fileName(inner).startsWith(".")
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            // Opening a pipe or a device would hang.
            if (!attributes.isOther() && fileName(file).matches("(?is)[^.].*\\.(sql|spec)")) {
              paths.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException cause) {
            // Reading it fails again, and is then reported like any other bad file.
            if (!(cause instanceof FileSystemLoopException)) {
              paths.add(file);
            }
            return FileVisitResult.CONTINUE;
          }
        });
    return paths.stream()
        .map(path -> new ScenarioFile(path, path.toString(), folderName(path), stem(path)))
        .sorted(
            Comparator.comparing((ScenarioFile file) -> String.valueOf(file.path.getParent()))
                .thenComparing(ScenarioFile::name)
                .thenComparing(ScenarioFile::shown))
        .toList();
  }

  /** One scenario, or for a spec one for each permutation. */
  List<Scenario> read(Optional<Flavor> writtenFor) {
    return isSpec()
        ? spec(TextFile.read(shown, path)).eachPermutation().stream()
            .map(it -> markedAs(it, writtenFor))
            .toList()
        : List.of(scenario(DumpFile.readScenario(shown, path), writtenFor));
  }

  private Scenario scenario(String text, Optional<Flavor> writtenFor) {
    try {
      return PasteReader.read(name, shown, topic, text, writtenFor);
    } catch (ScriptException mistake) {
      throw ServerLog.of(shown, text)
          .map(log -> "this is " + log.formatName() + "; make a scenario of it with isodiff import")
          .map(problem -> new ScriptException(shown, problem))
          .orElse(mistake);
    }
  }

  /** One scenario, in which a spec's sessions take their steps one session after another. */
  Scenario readAllSteps(Optional<Flavor> writtenFor) {
    return isSpec()
        ? markedAs(spec(TextFile.read(shown, path)).allSteps(), writtenFor)
        : read(writtenFor).get(0);
  }

  /** A spec is in the base dialect, so it can only be translated from that. */
  private Scenario markedAs(Scenario ofSpec, Optional<Flavor> writtenFor) {
    if (writtenFor.filter(flavor -> !flavor.equals(Flavor.base())).isPresent()) {
      throw new ScriptException(shown, "a spec can only be written for " + Flavor.base().id());
    }
    return writtenFor.map(ofSpec::writtenFor).orElse(ofSpec);
  }

  private boolean isSpec() {
    return fileName(path).toLowerCase(Locale.ROOT).endsWith(".spec");
  }

  private SpecScenarios spec(String text) {
    return new SpecScenarios(name, topic, SpecParser.parse(shown, text));
  }

  ScenarioFile namedWithFolder() {
    return new ScenarioFile(path, shown, topic, folderName(path) + "-" + name);
  }

  private static String folderName(Path path) {
    Path folder = path.toAbsolutePath().normalize().getParent();
    return folder == null ? "" : fileName(folder);
  }

  private static String stem(Path path) {
    String fileName = fileName(path);
    int dot = fileName.lastIndexOf('.');
    return dot > 0 ? fileName.substring(0, dot) : fileName;
  }

  private static String fileName(Path path) {
    Path name = path.getFileName();
    return name == null ? "" : name.toString();
  }
}
