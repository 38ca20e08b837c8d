package dev.isodiff.scenario.dump;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Dump;
import dev.isodiff.scenario.DumpSyntax.Entry;
import dev.isodiff.scenario.DumpSyntax.Marks;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.RawBytes;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Spelling;
import dev.isodiff.scenario.TextFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the dumps in a scenario's text. A dump ends with its trailer, or else with the last
 * statement above anything that only a scenario holds.
 */
final class DumpFinder {
  private static final Pattern LABEL =
      Pattern.compile("[\\p{L}\\p{N}_ -]{1,63}+(?:\\[[^\\]\\n]{0,40}])? ?:(?![:=])");
  private static final Pattern STEP =
      Pattern.compile(
          "\\h*+(?!(?i:setup)\\b)" + LABEL + ".*(?:;|\\\\gset).*|.*;\\h*+--\\h*+T\\d.*");
  private static final Pattern TRAILING_COMMENT = Pattern.compile("\\h*+(?:--|#|/\\*)(.*)");
  private static final Pattern TAG = Pattern.compile(".{0,200}?--\\h*+T\\d");
  private static final Pattern DELIMITER_RESET = Pattern.compile("(?i)\\s*+delimiter ;(?!\\S)");

  /** No dump program writes such a comment, so it is the user's own even inside a dump. */
  private static final Pattern DIRECTIVE =
      Pattern.compile(
          "--\\h*+(?:title|level|on-error|invariant|expect|include|written-for)(?:\\[.{0,40}])?:");

  private final String file;
  private final String text;
  private final Predicate<String> namesSession;
  private final StringBuilder rest = new StringBuilder();
  private final List<InlineDumps.Found> found = new ArrayList<>();
  private int position;
  private int line = 1;

  /** Up to here the text is inside a block comment or a dollar quote. */
  private int quotedTo;

  /** Where each dialect's next trailer starts, or the text's length. */
  private final Map<Dialect, Integer> nextTrailer = new HashMap<>();

  DumpFinder(String file, String text, Predicate<String> namesSession) {
    this.file = file;
    this.text = text;
    this.namesSession = namesSession;
  }

  InlineDumps findAll() {
    boolean afterStep = false;
    while (position < text.length()) {
      if (position < quotedTo || !readDump(afterStep)) {
        int end = text.indexOf('\n', position) + 1;
        String passed = text.substring(position, end == 0 ? text.length() : end);
        afterStep = afterStep || isStep(passed.stripTrailing());
        noteOpenQuote(position + passed.length());
        rest.append(passed);
        position += passed.length();
        line++;
      }
    }
    return found.isEmpty() && RawBytes.firstIn(text) < 0 && text.indexOf('\r') < 0
        ? new InlineDumps(text, List.of())
        : new InlineDumps(TextFile.decodeRest(file, rest.toString()), List.copyOf(found));
  }

  private boolean isStep(String passed) {
    return STEP.matcher(passed).matches()
        || (passed.startsWith("--") && passed.length() < 30 && namesSession.test(passed));
  }

  private void noteOpenQuote(int lineEnd) {
    for (int at = Math.max(position, quotedTo); at < lineEnd; at++) {
      if (text.startsWith("--", at)) {
        return;
      }
      if (text.startsWith("/*", at) || text.startsWith("$$", at)) {
        int end = text.indexOf(text.charAt(at) == '$' ? "$$" : "*/", at + 2);
        quotedTo = end < 0 ? text.length() : end + 2;
        at = quotedTo - 1;
      }
    }
  }

  private boolean readDump(boolean afterStep) {
    Matcher begin = Dump.BEGIN.matcher(text).region(position, text.length());
    if (begin.lookingAt()) {
      readMarked(begin);
      return true;
    }
    for (Dialect dialect : Flavor.dialects()) {
      Marks marks = dialect.dumps().marks();
      if (isAt(marks.header(), position) || (!afterStep && isAt(marks.preamble(), position))) {
        return readGenerated(dialect);
      }
      if (!afterStep && isAt(marks.takesRows(), position)) {
        DumpCutter cutter = new DumpCutter(file, text, dialect, position, line);
        List<Entry> entries = List.of(cutter.takeEntry());
        add(new CutDump(file, dialect, "", entries), cutter.position(), null, false, Map.of());
        return true;
      }
    }
    return false;
  }

  private void readMarked(Matcher begin) {
    String name = Objects.requireNonNullElse(begin.group("dialect"), begin.group("flavor"));
    Dialect dialect =
        Flavor.named(name.toLowerCase(Locale.ROOT))
            .orElseThrow(
                () -> new ScriptException(file, line, "unknown dialect " + Spelling.quote(name)))
            .dialect();
    DumpCutter cutter = new DumpCutter(file, text, dialect, begin.end(), line);
    List<Entry> entries = new ArrayList<>();
    while (cutter.hasMore()) {
      Optional<String> comment = cutter.takeComment();
      if (comment.isEmpty()) {
        entries.add(cutter.takeEntry());
      } else if (comment.get().strip().equals(Dump.END)) {
        CutDump cut = new CutDump(file, dialect, head(cutter.position()), entries);
        add(cut, cutter.position(), begin.group("flavor"), true, Map.of());
        return;
      }
    }
    throw new ScriptException(file, line, "this dump never ends; put " + Dump.END + " below it");
  }

  private boolean readGenerated(Dialect dialect) {
    Marks marks = dialect.dumps().marks();
    boolean hasTrailer = hasTrailer(dialect);
    DumpCutter cutter = new DumpCutter(file, text, dialect, position, line);
    List<Entry> entries = new ArrayList<>();
    Map<Integer, String> directives = new HashMap<>();
    int end = position;
    while (cutter.hasMore()) {
      Matcher trailer = marks.trailer().matcher(text).region(cutter.position(), text.length());
      if (trailer.lookingAt()) {
        end = trailer.end();
        break;
      }
      int at = cutter.position();
      int atLine = cutter.line();
      Optional<String> comment = cutter.takeComment();
      if (comment.isPresent()) {
        boolean continues = directives.containsKey(atLine - 1) && comment.get().startsWith("--  ");
        if (continues || DIRECTIVE.matcher(comment.get()).lookingAt()) {
          directives.put(atLine, comment.get());
        } else if (endsDump(comment.get(), at, marks) && !(hasTrailer && entries.isEmpty())) {
          break;
        }
        continue;
      }
      if (isAt(LABEL, at) && !isAt(marks.statement(), at)) {
        break;
      }
      if (text.startsWith("```", at) || (!hasTrailer && !isAt(marks.statement(), at))) {
        break;
      }
      Entry entry = cutter.takeEntry();
      Matcher tag = TRAILING_COMMENT.matcher(text).region(cutter.position(), text.length());
      if ((tag.lookingAt() && namesSession.test(tag.group(1))) || isAt(TAG, cutter.position())) {
        break;
      }
      entries.add(entry);
      end = withDelimiterReset(cutter.position());
    }
    if (entries.isEmpty()) {
      return false;
    }
    add(new CutDump(file, dialect, head(end), entries), end, null, true, directives);
    return true;
  }

  /** A dump may end with the command that makes the semicolon the delimiter again. */
  private int withDelimiterReset(int end) {
    Matcher reset = DELIMITER_RESET.matcher(text).region(end, text.length());
    return reset.lookingAt() ? reset.end() : end;
  }

  private boolean hasTrailer(Dialect dialect) {
    if (nextTrailer.getOrDefault(dialect, -1) < position) {
      Matcher trailer = dialect.dumps().marks().trailer().matcher(text);
      nextTrailer.put(dialect, trailer.find(position) ? trailer.start() : text.length());
    }
    return nextTrailer.getOrDefault(dialect, -1) < text.length();
  }

  private boolean endsDump(String comment, int at, Marks marks) {
    return isAt(Dump.BEGIN, at)
        || Flavor.dialects().stream()
            .map(dialect -> dialect.dumps().marks())
            .anyMatch(other -> !other.equals(marks) && isAt(other.header(), at))
        || (!marks.comment().matcher(comment).find() && namesSession.test(comment));
  }

  private String head(int end) {
    return text.substring(position, Math.min(end, position + CutDump.HEAD_CHARACTERS));
  }

  /** Passes the dump, and leaves of it only the line breaks and the user's directives. */
  private void add(
      CutDump cut,
      int end,
      @Nullable String brackets,
      boolean ownSession,
      Map<Integer, String> directives) {
    int firstLine = line;
    for (; position < end; position++) {
      if (text.charAt(position) == '\n') {
        rest.append(directives.getOrDefault(line++, "")).append('\n');
      }
    }
    found.add(
        new InlineDumps.Found(cut, firstLine, line, Optional.ofNullable(brackets), ownSession));
  }

  private boolean isAt(Pattern pattern, int at) {
    return pattern.matcher(text).region(at, text.length()).lookingAt();
  }
}
