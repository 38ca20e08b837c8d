package dev.isodiff.scenario.load;

import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Spelling;
import dev.isodiff.scenario.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Finds and reads the scenarios that a command was asked for. */
public final class ScenarioLoader {
  private ScenarioLoader() {}

  /**
   * Reads them all.
   *
   * @param arguments files, folders, and the names of the catalogue's scenarios or topics; none
   *     means the whole catalogue
   */
  public static Loaded load(List<String> arguments) {
    if (arguments.isEmpty()) {
      return new Loaded(Catalogue.scenarios(), List.of());
    }
    List<String> problems = new ArrayList<>();
    Map<Path, ScenarioFile> files = new LinkedHashMap<>();
    for (String argument : arguments) {
      try {
        find(argument)
            .forEach(file -> files.putIfAbsent(file.path().toAbsolutePath().normalize(), file));
      } catch (ScriptException e) {
        problems.add(String.valueOf(e.getMessage()));
      }
    }
    List<Scenario> scenarios = new ArrayList<>();
    for (ScenarioFile file : namedApart(List.copyOf(files.values()))) {
      try {
        scenarios.addAll(file.read());
      } catch (ScriptException e) {
        problems.add(String.valueOf(e.getMessage()));
      }
    }
    return new Loaded(scenarios, problems);
  }

  /**
   * Reads one file, or one scenario of the catalogue, for a command that takes just one.
   *
   * @return its scenario; for a spec, one that holds each of its steps once
   * @throws ScriptException if it is missing, is a folder or has a mistake
   */
  public static Scenario loadOne(String argument) {
    List<ScenarioFile> files = find(argument);
    if (files.size() > 1) {
      throw new ScriptException(
          argument, "this is a folder; name one file, such as " + files.get(0).shown());
    }
    return files.get(0).readAllSteps();
  }

  private static List<ScenarioFile> find(String argument) {
    try {
      Path path = Path.of(argument);
      if (argument.isEmpty() || !Files.exists(path)) {
        return inCatalogue(argument);
      }
      if (!Files.isDirectory(path)) {
        return List.of(ScenarioFile.alone(path));
      }
      List<ScenarioFile> files = ScenarioFile.under(path);
      if (files.isEmpty()) {
        throw new ScriptException(argument, "the folder holds no .sql or .spec file");
      }
      return files;
    } catch (InvalidPathException e) {
      throw new ScriptException(argument, "not a usable path: " + e.getReason());
    } catch (IOException e) {
      throw TextFile.unreadable(argument, e);
    }
  }

  /** Takes {@code name}, {@code topic/name} or {@code topic}. */
  private static List<ScenarioFile> inCatalogue(String argument) {
    List<ScenarioFile> found =
        Catalogue.files().stream()
            .filter(
                file ->
                    argument.equalsIgnoreCase(file.name())
                        || argument.equalsIgnoreCase(file.topic())
                        || argument.equalsIgnoreCase(file.topic() + "/" + file.name())
                        || argument.equals(file.shown()))
            .toList();
    if (found.isEmpty()) {
      List<String> names = Catalogue.files().stream().map(ScenarioFile::name).toList();
      String advice =
          Spelling.nearest(argument, names)
              .map(near -> "did you mean " + near + "?")
              .orElse("`isodiff list` shows those");
      throw new ScriptException(argument, "no such file, folder or built-in scenario; " + advice);
    }
    return found;
  }

  /** Files of one name get their folders' names in front, and if need be a number behind. */
  private static List<ScenarioFile> namedApart(List<ScenarioFile> files) {
    // Names become the names of pages, and some file systems ignore letter case.
    Map<String, Integer> uses = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    files.forEach(file -> uses.merge(file.name(), 1, Integer::sum));
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(uses.keySet());
    List<ScenarioFile> named = new ArrayList<>();
    for (ScenarioFile file : files) {
      String name = file.name();
      if (uses.getOrDefault(name, 0) > 1) {
        String stem = ScenarioFile.folderName(file.path()) + "-" + name;
        name = stem;
        for (int number = 2; !taken.add(name); number++) {
          name = stem + "-" + number;
        }
      }
      named.add(file.named(name));
    }
    return named;
  }
}
