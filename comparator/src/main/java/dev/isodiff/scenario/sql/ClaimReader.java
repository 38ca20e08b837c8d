package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Expectation;
import dev.isodiff.scenario.Expectation.Claim;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.PastedSql;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Spelling;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what follows {@code -- expect:}. */
final class ClaimReader {
  private static final String FORMS =
      "write waits, no wait, ok, count 1, rows (1, 'a'), no rows, error KIND, unfinished or"
          + " skipped, with commas between";
  private static final Set<String> BEFORE_ROWS = Set.of("", "rows", "row", "returns");
  private static final Pattern COUNT = Pattern.compile("count \\d{1,18}|\\d{1,18} rows?");
  private static final Pattern ERROR = Pattern.compile("(?:error|fails)(?: with)? (.+)");
  private static final Pattern ERROR_CODE =
      Pattern.compile("\\d{4}|(?:\\d[\\dA-Z]|F0|HV|HY|P0|X[AX])[\\dA-Z]{3}");
  private static final List<String> ERROR_KINDS =
      Arrays.stream(ErrorKind.values()).map(ErrorKind::id).toList();

  private final String file;
  private final int line;
  private final String text;
  private final List<SqlToken> tokens;
  private int next;

  private ClaimReader(String file, int line, String text) {
    this.file = file;
    this.line = line;
    this.text =
        PastedSql.clean(
            file, line, text.replaceAll("(?i)\\bdoesn't\\b", "does not"), Flavor.base().dialect());
    this.tokens = SqlScanner.code(this.text, Flavor.base().dialect());
  }

  static List<Claim> read(String file, int line, String text) {
    return new ClaimReader(file, line, text).claims();
  }

  static boolean understands(String text) {
    try {
      return !read("", 1, text).isEmpty();
    } catch (ScriptException notClaims) {
      return false;
    }
  }

  private List<Claim> claims() {
    List<Claim> claims = new ArrayList<>();
    do {
      claims.add(claim());
    } while (acceptSeparator() && next < tokens.size());
    if (next < tokens.size()) {
      throw unknown(text.substring(tokens.get(next).start()));
    }
    return claims;
  }

  private boolean acceptSeparator() {
    int start = next;
    accept(",");
    accept("and");
    accept("then");
    return next > start;
  }

  private Claim claim() {
    int start = next;
    while (next < tokens.size() && !(isAt(",") || isAt("(") || isAt("and") || isAt("then"))) {
      next++;
    }
    return claim(between(start, next));
  }

  private Claim claim(String written) {
    String words = written.toLowerCase(Locale.ROOT).replaceAll("[\\s_:=;.-]+", " ").strip();
    if (isAt("(") && BEFORE_ROWS.contains(words)) {
      return rows();
    }
    if (COUNT.matcher(words).matches() && !written.contains("-")) {
      return new Expectation.Count(Long.parseLong(words.replaceAll("\\D", "")));
    }
    Matcher error = ERROR.matcher(words);
    if (error.matches()) {
      return failure(error.group(1));
    }
    if (ERROR_KINDS.contains(words.replace(' ', '-'))) {
      return failure(words);
    }
    return switch (words) {
      case "waits", "wait", "waited", "blocks", "blocked" -> new Expectation.Waits(true);
      case "no wait", "no waits", "nowait", "does not wait", "does not block", "not waits" ->
          new Expectation.Waits(false);
      case "ok", "succeeds", "success", "no error" -> new Expectation.Succeeds();
      case "no rows", "no row", "empty" -> new Expectation.Rows(List.of());
      case "error", "fails" -> new Expectation.Fails(Optional.empty());
      case "unfinished" -> new Expectation.Unfinished();
      case "skipped" -> new Expectation.Skipped();
      default -> throw unknown(written);
    };
  }

  private Claim failure(String words) {
    String kind = words.replace(' ', '-');
    if (ERROR_KINDS.contains(kind)) {
      return new Expectation.Fails(Optional.of(kind));
    }
    String code = words.toUpperCase(Locale.ROOT);
    if (ERROR_CODE.matcher(code).matches()) {
      return new Expectation.Fails(Optional.of(code));
    }
    String advice =
        Spelling.nearest(kind, ERROR_KINDS)
            .orElse(
                "an SQLSTATE, a server's error number, or one of "
                    + String.join(", ", ERROR_KINDS));
    throw mistake("unknown error kind " + Spelling.quote(kind) + "; write " + advice);
  }

  private Claim rows() {
    List<List<@Nullable String>> rows = new ArrayList<>();
    while (accept("(")) {
      List<@Nullable String> row = new ArrayList<>();
      do {
        row.add(value());
      } while (accept(","));
      if (!accept(")")) {
        throw mistake("a row lacks its closing bracket; write rows (1, 'a'), (2, 'b')");
      }
      rows.add(Collections.unmodifiableList(row));
      if (isAt(",") && next + 1 < tokens.size() && tokens.get(next + 1).is("(")) {
        next++;
      }
    }
    return new Expectation.Rows(List.copyOf(rows));
  }

  private @Nullable String value() {
    int start = next;
    while (next < tokens.size() && !isAt(",") && !isAt(")") && !isAt("(")) {
      next++;
    }
    if (next == start) {
      throw mistake("a row lacks a value; write rows (1, 'a', NULL), or no rows");
    }
    if (next > start + 1) {
      return between(start, next);
    }
    SqlToken only = tokens.get(start);
    return only.is("null") ? null : only.name();
  }

  private String between(int first, int end) {
    return first == end ? "" : text.substring(tokens.get(first).start(), tokens.get(end - 1).end());
  }

  private boolean isAt(String wordOrSymbol) {
    return next < tokens.size() && tokens.get(next).is(wordOrSymbol);
  }

  private boolean accept(String wordOrSymbol) {
    boolean found = isAt(wordOrSymbol);
    if (found) {
      next++;
    }
    return found;
  }

  private ScriptException unknown(String written) {
    return mistake(
        (written.isEmpty() ? "expect lacks a claim" : "cannot expect " + Spelling.quote(written))
            + "; "
            + FORMS);
  }

  private ScriptException mistake(String problem) {
    return new ScriptException(file, line, problem);
  }
}
