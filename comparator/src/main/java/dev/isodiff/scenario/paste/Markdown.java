package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.paste.Findings.Change;
import dev.isodiff.scenario.paste.Findings.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes a ticket's markup off its SQL, and makes comments of its prose. */
final class Markdown {
  /** Every fence becomes this line. */
  static final String FENCE = "```";

  private static final Pattern FENCE_LINE =
      Pattern.compile(
          "(?:```++|~~~++) ?(?<language>[\\w+#-]*+)[^`]*|\\{(?:code|noformat)(?::(?<jira>\\w++))?[^}]*+}"
              + "|(?:</?(?:pre|code)[^<>]*+>){1,2}|\\[/?code]");
  private static final Pattern OTHER_LANGUAGE =
      Pattern.compile(
          "(?i)java|kotlin|scala|py|python|rb|ruby|go|rust|js|javascript|ts|typescript|php|c|cpp"
              + "|c\\+\\+|c#|cs|csharp|json|ya?ml|xml|toml|ini|properties|diff|log|mermaid");
  private static final Pattern CODE_SPAN = Pattern.compile("``(.+?)``|`([^`]++)`|\\{\\{(.+?)}}");
  private static final Pattern QUOTE_MARK = Pattern.compile("^(?:> ?){1,5}");

  private final Findings findings;
  private final boolean fenced;
  private boolean inStatement;

  private Markdown(Findings findings, boolean fenced) {
    this.findings = findings;
    this.fenced = fenced;
  }

  static List<Line> strip(List<Line> written, Findings findings) {
    List<Line> lines = withoutQuoteMarks(written);
    boolean fenced = lines.stream().anyMatch(it -> FENCE_LINE.matcher(it.plain()).matches());
    Markdown markdown = new Markdown(findings, fenced);
    List<Line> stripped = new ArrayList<>();
    boolean inside = false;
    boolean foreign = false;
    for (Line line : lines) {
      Matcher fence = FENCE_LINE.matcher(line.plain());
      if (fence.matches()) {
        findings.saw(Shape.MARKDOWN);
        inside = !inside;
        String language = fence.group(fence.group("language") == null ? "jira" : "language");
        foreign = inside && language != null && OTHER_LANGUAGE.matcher(language).matches();
        markdown.inStatement = false;
        stripped.add(line.with(FENCE));
      } else if (foreign) {
        findings.made(Change.PROSE, line.number());
        stripped.add(line.with(""));
      } else {
        stripped.add(inside ? line : markdown.outsideFences(line));
      }
    }
    return stripped;
  }

  /** A quoted mail or comment has the mark on every line, or at least on its fences. */
  private static List<Line> withoutQuoteMarks(List<Line> lines) {
    boolean quoted =
        lines.stream().allMatch(it -> it.plain().isEmpty() || it.plain().startsWith(">"))
            || lines.stream().anyMatch(it -> it.plain().matches(">[> ]*+```.*"));
    return quoted
        ? lines.stream().map(it -> it.with(QUOTE_MARK.matcher(it.text()).replaceFirst(""))).toList()
        : lines;
  }

  /** The text of a cell or line that is code as a whole, without its marks. */
  static String unwrap(String text) {
    Matcher span = CODE_SPAN.matcher(text);
    return span.lookingAt() && (span.end() == text.length() || Prose.startsWithVerb(code(span)))
        ? span.replaceAll(each -> Matcher.quoteReplacement(code(each)))
        : text;
  }

  private static String code(MatchResult span) {
    int group = span.group(1) != null ? 1 : span.group(2) != null ? 2 : 3;
    return span.group(group).strip();
  }

  private Line outsideFences(Line line) {
    String plain = line.plain();
    boolean isCode =
        Prose.isSql(plain) || Prompt.at(plain).isPresent() || Leads.at(plain).isPresent();
    if (isCode || (inStatement && !plain.isEmpty())) {
      inStatement = !plain.contains(";");
      // Beside fences, "Commit" or "Session 1: commit" is a title.
      boolean isTitle =
          fenced
              && plain.matches("(?i)(?:.*\\W)?(?:begin|commit|rollback|update|select|insert)\\W*");
      if (!isTitle || !inStatement || plain.matches(".*\\b(?:SELECT|FOR UPDATE)")) {
        return line;
      }
      inStatement = false;
      return line.with("// " + plain);
    }
    inStatement = false;
    if (plain.contains("|") || plain.contains("\t") || plain.startsWith("--")) {
      return line;
    }
    return plain.length() < 2000 && CODE_SPAN.matcher(plain).find() ? withCodeSpans(line) : line;
  }

  /** "In session 1, run `BEGIN`" is a step; "the `UPDATE` hangs" is not. */
  private Line withCodeSpans(Line line) {
    String plain = line.plain();
    List<MatchResult> spans =
        CODE_SPAN.matcher(plain).results().filter(it -> isStatement(code(it))).toList();
    if (spans.isEmpty()) {
      return Prose.startsWithClause(plain) || !fenced ? line : line.with("// " + plain);
    }
    findings.saw(Shape.MARKDOWN);
    String before = plain.substring(0, spans.get(0).start());
    String after = plain.substring(spans.get(spans.size() - 1).end());
    boolean isOrder =
        Mention.in(before).map(Mention::isBare).orElseGet(() -> Mention.isFiller(before))
            && after.matches("\\W*+|\\s*+[(.,;:–—-].*| (?:in|on|from) .*")
            && !after.endsWith(":");
    StringBuilder statements = new StringBuilder();
    for (int index = 0; index < spans.size(); index++) {
      int gapStart = spans.get(Math.max(index - 1, 0)).end();
      isOrder &=
          index == 0 || Mention.isFiller(plain.substring(gapStart, spans.get(index).start()));
      statements.append(code(spans.get(index)).replaceFirst(";$", "")).append("; ");
    }
    if (isOrder) {
      String name = Mention.in(before).isPresent() ? before.strip() + " : " : "";
      return line.with(name + statements + "// " + after);
    }
    if (after.endsWith(":") || (fenced && Mention.in(plain).filter(Markdown::gives).isEmpty())) {
      return line.with("// " + plain);
    }
    throw findings.refusal(
        line.number(),
        "cannot tell whether this sentence gives a step; write it as Session 1: `COMMIT;`, or remove the backticks");
  }

  private static boolean gives(Mention mention) {
    return mention.force() != Mention.Force.PASSING;
  }

  private static boolean isStatement(String code) {
    return Prose.isSql(code)
        && !code.contains("...")
        && (code.endsWith(";")
            || code.matches("(?i)begin|commit|rollback|start transaction")
            || code.split(" ", 4).length > 2
            || code.matches("(?i)select .*[\\d)]"))
        && !code.matches("(?i)select for \\w++");
  }
}
