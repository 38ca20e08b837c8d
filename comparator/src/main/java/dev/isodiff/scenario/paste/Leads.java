package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.paste.Item.Lead;
import dev.isodiff.scenario.paste.SessionName.Kind;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what stands before a statement on its line: "A:", "Session 1 -", "[T1]", "3. Then run". */
final class Leads {
  /**
   * A lead.
   *
   * @param numbering "step 3" if it has that number, else empty
   */
  record Found(Lead lead, int length, String numbering) {}

  private static final int LONGEST = 90;
  private static final Pattern LABEL =
      Pattern.compile(
          "(?<name>[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_-]{0,62}+) *+(?<brackets>\\[[^\\]]{0,40}])?"
              + " *+:(?![:=]) *+");
  private static final Pattern WORD_START = Pattern.compile("(?<=[ :\\])>|*.-])\\p{L}");
  private static final Pattern NUMBER = Pattern.compile("(?i)\\W*+(?:step ?)?(\\d{1,3})[.):\\] ]");

  private Leads() {}

  static Optional<Found> at(String line) {
    if (Prose.isSql(line)) {
      return Optional.empty();
    }
    return scenarioLabel(line).or(() -> beforeStatement(line));
  }

  /** A lead that names a session. */
  static Optional<Found> label(String line) {
    return at(line).filter(found -> found.lead().owner().isPresent());
  }

  private static Optional<Found> scenarioLabel(String line) {
    Matcher label = LABEL.matcher(line);
    if (!label.lookingAt()) {
      return Optional.empty();
    }
    String name = label.group("name");
    String brackets = label.group("brackets") == null ? "" : label.group("brackets");
    String rest = line.substring(label.end());
    SessionName owner = SessionName.of(name, Kind.LABEL);
    boolean fits =
        !brackets.isEmpty()
            || rest.isEmpty()
            || rest.matches("(?:--|/\\*|\\\\).*")
            || Prose.isSql(rest)
            || Prompt.at(rest).isPresent()
            || (rest.endsWith(";") && beforeStatement(rest).isEmpty());
    if (!fits || (Prose.isSectionTitle(name) && !name.equalsIgnoreCase("setup"))) {
      return Optional.empty();
    }
    Lead lead = new Lead(Optional.of(owner), brackets, Optional.empty(), false);
    return Optional.of(new Found(lead, label.end(), ""));
  }

  private static Optional<Found> beforeStatement(String line) {
    Matcher word = WORD_START.matcher(line).region(0, Math.min(line.length(), LONGEST));
    while (word.find()) {
      String before = line.substring(0, word.start());
      String rest = line.substring(word.start());
      if (before.matches("(?:--|#|//|/\\*).*")) {
        break;
      }
      if (!Prose.isSql(rest) && !(before.strip().endsWith(":") && Prompt.at(rest).isPresent())) {
        continue;
      }
      Matcher number = NUMBER.matcher(before);
      String numbering = number.lookingAt() ? "step " + number.group(1) : "";
      Optional<Mention> mention = Mention.in(before);
      if (mention.filter(Mention::isBare).isPresent()) {
        return Optional.of(new Found(Lead.of(mention.get().name()), word.start(), numbering));
      }
      boolean isTitle = Prose.isSectionTitle(before.replaceAll("\\W", ""));
      boolean isSure = rest.contains(";") || !before.matches(".*\\p{L}.*");
      if (mention.isEmpty() && isSure && (isTitle || Mention.isFiller(before))) {
        return Optional.of(new Found(Lead.NONE, word.start(), numbering));
      }
    }
    return Optional.empty();
  }
}
