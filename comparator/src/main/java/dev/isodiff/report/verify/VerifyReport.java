package dev.isodiff.report.verify;

import dev.isodiff.analysis.verify.Trial;
import dev.isodiff.analysis.verify.TrialCounts;
import dev.isodiff.analysis.verify.TrialResult;
import dev.isodiff.report.Content;
import dev.isodiff.report.OutputFolder;
import dev.isodiff.report.terminal.Style;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.scenario.Description;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.sql.ScenarioWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Prints each mismatch as it is found, and the rest at the end. */
public final class VerifyReport {
  private static final String INDENT = "  ";
  private static final int MOST_RACES_TOLD = 10;

  private final Terminal terminal;
  private final OutputFolder folder;
  private final String candidate;
  private final String oracle;
  private final Map<String, Content> files = new LinkedHashMap<>();
  private final Map<String, List<String>> trialsByConstruct = new LinkedHashMap<>();
  private final Map<String, TrialResult.Race> races = new LinkedHashMap<>();

  /** {@code candidate} and {@code oracle} are the engines' ids. */
  public VerifyReport(Terminal terminal, OutputFolder folder, String candidate, String oracle) {
    this.terminal = terminal;
    this.folder = folder;
    this.candidate = candidate;
    this.oracle = oracle;
  }

  /** Whether {@link #add} will print something at once. */
  public static boolean isUrgent(TrialResult finding) {
    return finding instanceof TrialResult.Mismatch || finding instanceof TrialResult.Refused;
  }

  public void add(Trial trial, TrialResult finding) {
    if (finding instanceof TrialResult.Mismatch mismatch) {
      tell(mismatch);
    } else if (finding instanceof TrialResult.Refused refused) {
      terminal.line("Set-up refused by both: " + label(trial), Style.NOTABLE);
      indented(
          "Line " + refused.refusal().line() + ": " + DiscrepancyWording.setup(refused.refusal()));
      terminal.blankLine();
    } else if (finding instanceof TrialResult.Race race) {
      races.put(label(trial), race);
    } else if (finding instanceof TrialResult.Unsupported lack) {
      trialsByConstruct
          .computeIfAbsent(lack.construct(), key -> new ArrayList<>())
          .add(label(trial));
    }
  }

  /** Writes the files, and prints the races, what was unsupported, and the sums. */
  public void finish(TrialCounts counts) throws IOException {
    tellRaces();
    tellUnsupported();
    int mismatches = counts.count(TrialResult.Mismatch.class);
    int refused = counts.count(TrialResult.Refused.class);
    terminal.line(
        String.format(
            Locale.ROOT,
            "%s: %d matched, %d %s, %d %s, %d unsupported%s.",
            counts.trials() + (counts.trials() == 1 ? " scenario run" : " scenario runs"),
            counts.count(TrialResult.Match.class),
            mismatches,
            mismatches == 1 ? "mismatch" : "mismatches",
            races.size(),
            races.size() == 1 ? "race" : "races",
            counts.count(TrialResult.Unsupported.class),
            refused == 0 ? "" : ", " + refused + " with a refused set-up"),
        mismatches == 0 ? Style.GOOD : Style.BAD);
    terminal.line(
        "On %s, %s had a wait, %s a deadlock and %s a serialization failure."
            .formatted(
                oracle,
                share(counts.withWait(), counts),
                share(counts.withDeadlock(), counts),
                share(counts.withSerializationFailure(), counts)),
        Style.PLAIN);
    if (!files.isEmpty()) {
      folder.replaceWith(files);
    }
  }

  private void tell(TrialResult.Mismatch mismatch) {
    Trial reproducer = mismatch.reproducer();
    List<String> lines = DiscrepancyWording.lines(mismatch.discrepancy(), oracle, candidate);
    String level = reproducer.level() == Level.DEFAULT ? "" : "-" + reproducer.level().id();
    String file = "mismatches/" + reproducer.name() + level + ".sql";
    String text = source(reproducer, "Shrunk from " + reproducer.name(), lines);
    files.put(file, out -> out.write(text));

    terminal.line("Mismatch: " + label(reproducer), Style.BAD);
    lines.forEach(this::indented);
    indented("Shrunk to " + folder.resolve(file));
    text.lines()
        .filter(line -> !line.isBlank() && !line.startsWith("--"))
        .forEach(line -> indented(INDENT + line));
    terminal.blankLine();
  }

  private static String source(Trial reproducer, String title, List<String> lines) {
    List<String> paragraphs = lines.stream().map(line -> "* " + line).toList();
    Description description = new Description(title, "", paragraphs, List.of(), Optional.empty());
    return ScenarioWriter.scenario(
            reproducer.name(), reproducer.level(), reproducer.script(), description)
        .source();
  }

  private void tellRaces() {
    List<String> untold = new ArrayList<>(races.keySet());
    for (Map.Entry<String, TrialResult.Race> entry :
        races.entrySet().stream().limit(MOST_RACES_TOLD).toList()) {
      TrialResult.Race race = entry.getValue();
      untold.remove(0);
      terminal.line("Race: " + entry.getKey(), Style.NOTABLE);
      indented(
          "%s varied within %d runs, %s of which went as on %s."
              .formatted(oracle, race.runs(), race.candidateSeen() ? "one" : "none", candidate));
      DiscrepancyWording.lines(race.variation(), "one run", "another").forEach(this::indented);
      terminal.blankLine();
    }
    if (!untold.isEmpty()) {
      terminal.paragraph("Further races: ", String.join(", ", untold), Style.PLAIN);
      terminal.blankLine();
    }
  }

  private void tellUnsupported() {
    if (trialsByConstruct.isEmpty()) {
      return;
    }
    terminal.line("Unsupported, and compared only up to there:", Style.NOTABLE);
    trialsByConstruct.entrySet().stream()
        .sorted(Comparator.comparingInt(lack -> -lack.getValue().size()))
        .forEach(
            lack -> {
              int others = lack.getValue().size() - 1;
              String more = others == 0 ? "" : " and " + others + " more";
              indented(lack.getKey() + " (" + lack.getValue().get(0) + more + ")");
            });
    terminal.blankLine();
  }

  private void indented(String line) {
    terminal.line(INDENT + line, Style.PLAIN);
  }

  private static String label(Trial trial) {
    return trial.name() + (trial.level() == Level.DEFAULT ? "" : " at " + trial.level().id());
  }

  private static String share(int count, TrialCounts counts) {
    return count + " (" + 100L * count / Math.max(1, counts.trials()) + "%)";
  }
}
