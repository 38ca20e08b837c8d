package dev.isodiff.scenario.load;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.isodiff.scenario.Flavor;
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
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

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
    return load(arguments, Optional.empty());
  }

  /** The same, for files that are in that flavor's SQL unless they say otherwise. */
  public static Loaded load(List<String> arguments, Optional<Flavor> writtenFor) {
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
    Map<String, Scenario> scenarios = new LinkedHashMap<>();
    Map<Path, String> mistakes = new LinkedHashMap<>();
    for (ScenarioFile file : namedApart(List.copyOf(files.values()))) {
      try {
        file.read(writtenFor).forEach(scenario -> addUnderFreeName(scenario, scenarios));
      } catch (ScriptException e) {
        mistakes.put(file.path().toAbsolutePath().normalize(), String.valueOf(e.getMessage()));
      }
    }
    // A dump beside the scenario that includes it is no faulty scenario.
    if (!mistakes.isEmpty()) {
      scenarios.values().stream()
          .flatMap(scenario -> scenario.script().includedFiles())
          .forEach(file -> mistakes.remove(Path.of(file).toAbsolutePath().normalize()));
    }
    problems.addAll(mistakes.values());
    return new Loaded(List.copyOf(scenarios.values()), problems);
  }

  /**
   * Reads one file, or one scenario of the catalogue, for a command that takes just one.
   *
   * @return its scenario; for a spec, one that holds each of its steps once
   * @throws ScriptException if it is missing, is a folder or has a mistake
   */
  public static Scenario loadOne(String argument) {
    return loadOne(argument, Optional.empty());
  }

  /** The same, for a file that is in that flavor's SQL unless it says otherwise. */
  public static Scenario loadOne(String argument, Optional<Flavor> writtenFor) {
    List<ScenarioFile> files = find(argument);
    if (files.size() > 1) {
      throw new ScriptException(
          argument, "this is a folder; name one file, such as " + files.get(0).shown());
    }
    return files.get(0).readAllSteps(writtenFor);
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

  /** Files that share a name get their folders' names in front. */
  private static List<ScenarioFile> namedApart(List<ScenarioFile> files) {
    Map<String, Long> uses =
        files.stream().collect(groupingBy(file -> key(file.name()), counting()));
    return files.stream()
        .map(file -> uses.getOrDefault(key(file.name()), 0L) > 1 ? file.namedWithFolder() : file)
        .toList();
  }

  /** A name that is taken even so gets a number behind it. */
  private static void addUnderFreeName(Scenario scenario, Map<String, Scenario> scenarios) {
    String name = scenario.name();
    for (int number = 2; scenarios.containsKey(key(name)); number++) {
      name = scenario.name() + "-" + number;
    }
    scenarios.put(key(name), scenario.named(name));
  }

  /** Names become the names of pages, and some file systems ignore letter case. */
  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
