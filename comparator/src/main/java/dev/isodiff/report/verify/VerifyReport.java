package dev.isodiff.report.verify;

import dev.isodiff.analysis.verify.Finding;
import dev.isodiff.analysis.verify.Tally;
import dev.isodiff.analysis.verify.Trial;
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
  private final String judge;
  private final Map<String, Content> files = new LinkedHashMap<>();
  private final Map<String, List<String>> trialsByLack = new LinkedHashMap<>();
  private final Map<String, Finding.Race> races = new LinkedHashMap<>();

  /** {@code candidate} and {@code judge} are the engines' ids. */
  public VerifyReport(Terminal terminal, OutputFolder folder, String candidate, String judge) {
    this.terminal = terminal;
    this.folder = folder;
    this.candidate = candidate;
    this.judge = judge;
  }

  /** Whether {@link #add} will print something at once. */
  public static boolean isUrgent(Finding finding) {
    return finding instanceof Finding.Mismatch || finding instanceof Finding.Refused;
  }

  public void add(Trial trial, Finding finding) {
    if (finding instanceof Finding.Mismatch mismatch) {
      tell(mismatch);
    } else if (finding instanceof Finding.Refused refused) {
      terminal.line("Set-up refused by both: " + label(trial), Style.NOTABLE);
      indented(
          "Line " + refused.refusal().line() + ": " + DiscrepancyWording.setup(refused.refusal()));
      terminal.blankLine();
    } else if (finding instanceof Finding.Race race) {
      races.put(label(trial), race);
    } else if (finding instanceof Finding.Unsupported lack) {
      trialsByLack.computeIfAbsent(lack.construct(), key -> new ArrayList<>()).add(label(trial));
    }
  }

  /** Writes the files, and prints the races, what was unsupported, and the sums. */
  public void finish(Tally tally) throws IOException {
    tellRaces();
    tellLacks();
    int mismatches = tally.count(Finding.Mismatch.class);
    int refused = tally.count(Finding.Refused.class);
    terminal.line(
        String.format(
            Locale.ROOT,
            "%s: %d matched, %d %s, %d %s, %d unsupported%s.",
            tally.trials() + (tally.trials() == 1 ? " scenario run" : " scenario runs"),
            tally.count(Finding.Match.class),
            mismatches,
            mismatches == 1 ? "mismatch" : "mismatches",
            races.size(),
            races.size() == 1 ? "race" : "races",
            tally.count(Finding.Unsupported.class),
            refused == 0 ? "" : ", " + refused + " with a refused set-up"),
        mismatches == 0 ? Style.GOOD : Style.BAD);
    terminal.line(
        "On %s, %s had a wait, %s a deadlock and %s a serialization failure."
            .formatted(
                judge,
                share(tally.withWait(), tally),
                share(tally.withDeadlock(), tally),
                share(tally.withSerializationFailure(), tally)),
        Style.PLAIN);
    if (!files.isEmpty()) {
      folder.replaceWith(files);
    }
  }

  private void tell(Finding.Mismatch mismatch) {
    Trial witness = mismatch.witness();
    List<String> lines = DiscrepancyWording.lines(mismatch.discrepancy(), judge, candidate);
    String level = witness.level() == Level.DEFAULT ? "" : "-" + witness.level().id();
    String file = "mismatches/" + witness.name() + level + ".sql";
    String text = source(witness, "Shrunk from " + witness.name(), lines);
    files.put(file, out -> out.write(text));

    terminal.line("Mismatch: " + label(witness), Style.BAD);
    lines.forEach(this::indented);
    indented("Shrunk to " + folder.resolve(file));
    text.lines()
        .filter(line -> !line.isBlank() && !line.startsWith("--"))
        .forEach(line -> indented(INDENT + line));
    terminal.blankLine();
  }

  private static String source(Trial witness, String title, List<String> lines) {
    List<String> paragraphs = lines.stream().map(line -> "* " + line).toList();
    Description description = new Description(title, "", paragraphs, List.of(), Optional.empty());
    return ScenarioWriter.scenario(witness.name(), witness.level(), witness.script(), description)
        .source();
  }

  private void tellRaces() {
    List<String> untold = new ArrayList<>(races.keySet());
    for (Map.Entry<String, Finding.Race> entry :
        races.entrySet().stream().limit(MOST_RACES_TOLD).toList()) {
      Finding.Race race = entry.getValue();
      untold.remove(0);
      terminal.line("Race: " + entry.getKey(), Style.NOTABLE);
      indented(
          "%s varied within %d runs, %s of which went as on %s."
              .formatted(judge, race.runs(), race.candidateSeen() ? "one" : "none", candidate));
      DiscrepancyWording.lines(race.variation(), "one run", "another").forEach(this::indented);
      terminal.blankLine();
    }
    if (!untold.isEmpty()) {
      terminal.paragraph("Further races: ", String.join(", ", untold), Style.PLAIN);
      terminal.blankLine();
    }
  }

  private void tellLacks() {
    if (trialsByLack.isEmpty()) {
      return;
    }
    terminal.line("Unsupported, and compared only up to there:", Style.NOTABLE);
    trialsByLack.entrySet().stream()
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

  private static String share(int count, Tally tally) {
    return count + " (" + 100L * count / Math.max(1, tally.trials()) + "%)";
  }
}
