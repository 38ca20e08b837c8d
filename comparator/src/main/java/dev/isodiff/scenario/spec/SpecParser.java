package dev.isodiff.scenario.spec;

import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.spec.Permutation.Entry;
import dev.isodiff.scenario.spec.Permutation.Marker;
import dev.isodiff.scenario.spec.Spec.Block;
import dev.isodiff.scenario.spec.Spec.NamedStep;
import dev.isodiff.scenario.spec.SpecLexer.Kind;
import dev.isodiff.scenario.spec.SpecLexer.SpecToken;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads a spec, and refuses a bad one before any step runs. */
public final class SpecParser {
  /** Each session is a connection, and PostgreSQL allows 100 unless told otherwise. */
  private static final int MOST_SESSIONS = 90;

  private static final int MOST_DIGITS = 9;

  private final String file;
  private final SpecLexer lexer;
  private final Map<String, NamedStep> stepsByName = new HashMap<>();
  private SpecToken token;

  private SpecParser(String file, String text) {
    this.file = file;
    this.lexer = new SpecLexer(file, text);
    this.token = lexer.next();
  }

  /**
   * Parses the text of that file.
   *
   * @throws ScriptException at the first mistake
   */
  public static Spec parse(String file, String text) {
    return new SpecParser(file, text).spec(openingComments(text));
  }

  private static List<String> openingComments(String text) {
    String prose =
        text.lines()
            .map(String::strip)
            .takeWhile(line -> line.isEmpty() || line.startsWith("#"))
            .map(line -> line.replaceFirst("^#+\\s*", ""))
            .collect(Collectors.joining("\n"));
    return Arrays.stream(prose.split("\n{2,}"))
        .map(paragraph -> paragraph.strip().replace('\n', ' '))
        .filter(paragraph -> !paragraph.isEmpty())
        .toList();
  }

  private Spec spec(List<String> comments) {
    List<Block> setup = new ArrayList<>();
    while (accept("setup")) {
      setup.add(block());
    }
    Optional<Block> teardown = blockAfter("teardown");
    List<Spec.Session> sessions = new ArrayList<>();
    do {
      sessions.add(session(sessions.size()));
    } while (token.is("session"));
    List<Permutation> permutations = new ArrayList<>();
    while (accept("permutation")) {
      permutations.add(permutation());
    }
    if (token.kind() != Kind.END) {
      throw expected(
          permutations.isEmpty()
              ? "\"session\" or \"permutation\" (a session is its setup, its steps, its teardown)"
              : "a step's name or \"permutation\" (permutations come last)");
    }
    return new Spec(file, comments, setup, teardown, sessions, permutations);
  }

  private Spec.Session session(int index) {
    if (index == MOST_SESSIONS) {
      throw mistake(token, "a spec can have at most " + MOST_SESSIONS + " sessions");
    }
    require("session");
    String name = take(Kind.NAME, "the session's name").text();
    Optional<Block> setup = blockAfter("setup");
    List<NamedStep> steps = new ArrayList<>();
    do {
      steps.add(step(index));
    } while (token.is("step"));
    return new Spec.Session(name, setup, steps, blockAfter("teardown"));
  }

  private NamedStep step(int session) {
    require("step");
    SpecToken name = take(Kind.NAME, "the step's name");
    NamedStep step = new NamedStep(name.text(), session, block());
    NamedStep earlier = stepsByName.putIfAbsent(step.name(), step);
    if (earlier != null) {
      throw mistake(
          name,
          "duplicate step name "
              + name.describe()
              + "; line "
              + earlier.block().line()
              + " has it");
    }
    return step;
  }

  private Permutation permutation() {
    List<Entry> entries = new ArrayList<>();
    Map<NamedStep, SpecToken> awaited = new LinkedHashMap<>();
    do {
      NamedStep step = resolve(take(Kind.NAME, "a step's name"));
      List<Marker> markers = new ArrayList<>();
      if (accept("(")) {
        do {
          markers.add(marker(step, awaited));
        } while (accept(","));
        require(")");
      }
      entries.add(new Entry(step, markers));
    } while (token.kind() == Kind.NAME);
    // A marker may name a later step, so this is known only at the end.
    entries.forEach(entry -> awaited.remove(entry.step()));
    if (!awaited.isEmpty()) {
      SpecToken name = awaited.values().iterator().next();
      throw mistake(
          name, "a marker names step " + name.describe() + ", which this permutation lacks");
    }
    return new Permutation(entries);
  }

  private Marker marker(NamedStep marked, Map<NamedStep, SpecToken> awaited) {
    if (accept("*")) {
      return new Permutation.ShownWaiting();
    }
    SpecToken name = take(Kind.NAME, "* or a step's name");
    NamedStep other = resolve(name);
    if (other.session() == marked.session()) {
      throw mistake(name, "step \"" + marked.name() + "\" cannot block on its own session");
    }
    awaited.putIfAbsent(other, name);
    if (!accept("notices")) {
      return new Permutation.AfterStep(other);
    }
    SpecToken count = take(Kind.NUMBER, "the number of notices");
    if (count.text().length() > MOST_DIGITS) {
      throw mistake(count, "the number of notices can have at most " + MOST_DIGITS + " digits");
    }
    return new Permutation.AfterNotices(other, Integer.parseInt(count.text()));
  }

  private NamedStep resolve(SpecToken name) {
    NamedStep step = stepsByName.get(name.text());
    if (step == null) {
      throw mistake(name, "undefined step " + name.describe() + " in a permutation");
    }
    return step;
  }

  private Optional<Block> blockAfter(String keyword) {
    return accept(keyword) ? Optional.of(block()) : Optional.empty();
  }

  private Block block() {
    SpecToken sql = take(Kind.SQL, "SQL between { and }");
    if (sql.text().indexOf('\0') >= 0) {
      throw mistake(sql, "SQL cannot hold a zero byte");
    }
    return new Block(sql.text(), sql.line());
  }

  private boolean accept(String reserved) {
    boolean found = token.is(reserved);
    if (found) {
      token = lexer.next();
    }
    return found;
  }

  private void require(String reserved) {
    if (!accept(reserved)) {
      throw expected('"' + reserved + '"');
    }
  }

  private SpecToken take(Kind kind, String what) {
    if (token.kind() != kind) {
      throw expected(what);
    }
    SpecToken taken = token;
    token = lexer.next();
    return taken;
  }

  private ScriptException expected(String what) {
    return mistake(token, "expected " + what + ", but found " + token.describe());
  }

  private ScriptException mistake(SpecToken place, String problem) {
    return new ScriptException(file, place.line(), problem);
  }
}
