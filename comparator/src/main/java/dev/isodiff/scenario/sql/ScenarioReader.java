package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.Description;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Expectation;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.OnError;
import dev.isodiff.scenario.PastedSql;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.ScriptLimits;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.TransactionControl;
import dev.isodiff.scenario.Translation;
import dev.isodiff.scenario.dump.InlineDumps;
import dev.isodiff.scenario.sql.Piece.Comment;
import dev.isodiff.scenario.sql.Piece.Form;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Reads the text of a {@code .sql} file. Every mistake in it is a {@link ScriptException}. */
public final class ScenarioReader {
  private final String file;
  private final Dialect plain;
  private final Deque<Piece> pieces;
  private final Slots setup = new Slots();
  private final Slots steps = new Slots();
  private final Map<String, String> sessions = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final VariableCheck variables;
  private final DumpSetup dumps;
  private final List<Directive> headerDirectives = new ArrayList<>();
  private final List<Expectation> expectations = new ArrayList<>();
  private final List<String> paragraphs = new ArrayList<>();
  private final Notes notes = new Notes();
  private int lastLine;
  private int lastStatementLine;
  private boolean blankSinceStatement;

  private ScenarioReader(String file, InlineDumps text, Optional<Flavor> writtenFor) {
    this.plain = WrittenFor.plainDialect(writtenFor);
    this.file = file;
    List<Piece> all =
        new ArrayList<>(SessionTags.resolve(file, Splitter.split(file, text.rest(), plain)));
    text.dumps().forEach(dump -> all.add(new Piece.Inline(dump)));
    all.sort(Comparator.comparingInt(Piece::firstLine));
    this.pieces = new ArrayDeque<>(all);
    this.variables = new VariableCheck(file);
    this.dumps = new DumpSetup(file, text.rest(), all, writtenFor);
  }

  /** Reads a script that no file holds; messages call it by its name. */
  public static Scenario read(String name, String text) {
    return read(name, name, "", text);
  }

  /**
   * Reads decoded text.
   *
   * @param file the file as messages name it
   * @param topic the folder that holds it, or empty
   */
  public static Scenario read(String name, String file, String topic, String text) {
    return read(
        name, file, topic, InlineDumps.in(file, text, comment -> false), text, Optional.empty());
  }

  /**
   * Reads a text whose dumps have been found.
   *
   * @param source the whole text
   * @param writtenFor what holds unless the text has a {@code written-for} line
   */
  public static Scenario read(
      String name,
      String file,
      String topic,
      InlineDumps text,
      String source,
      Optional<Flavor> writtenFor) {
    ScenarioReader reader = new ScenarioReader(file, text, WrittenFor.in(text.rest(), writtenFor));
    reader.readPieces();
    Header header = new Header(file, reader.headerDirectives, reader.plain);
    Description description = header.description(name, topic, reader.paragraphs);
    return new Scenario(
        name,
        file,
        header.level(),
        reader.script(header),
        reader.dumps.omissions().map(description::readAs).orElse(description),
        reader.expectations,
        text.abridge(source),
        header.writtenFor().or(() -> writtenFor).map(Translation::from));
  }

  private void readPieces() {
    while (!pieces.isEmpty()) {
      Piece piece = pieces.remove();
      if (piece.firstLine() > lastLine + 1) {
        passBlankLine();
      }
      lastLine = Math.max(lastLine, piece.lastLine());
      if (piece instanceof Piece.Sql sql) {
        readStatement(sql);
      } else if (piece instanceof Comment comment) {
        readComment(comment);
      } else if (piece instanceof Piece.Inline inline) {
        addDump(inline.firstLine(), () -> dumps.read(inline.dump()));
      }
    }
    if (steps.isEmpty()) {
      throw new ScriptException(
          file,
          Math.max(lastLine, 1),
          "the script has no step; put a session's name before a statement, as in A: BEGIN;");
    }
    placeNotes();
  }

  /** Notes are about the step below them, unless they hang from one and a blank line follows. */
  private void passBlankLine() {
    if (!blankSinceStatement) {
      placeNotes();
    }
    blankSinceStatement = true;
  }

  private void placeNotes() {
    (steps.isEmpty() ? paragraphs : steps.current().notes()).addAll(notes.take());
  }

  private void readStatement(Piece.Sql sql) {
    if (steps.isEmpty()) {
      placeNotes();
    }
    if (sql.label().map(Label::isSetup).orElse(steps.isEmpty())) {
      addToSetup(sql);
    } else {
      addStep(sql);
    }
    lastStatementLine = sql.lastLine();
    blankSinceStatement = false;
  }

  private void addToSetup(Piece.Sql sql) {
    if (!steps.isEmpty()) {
      throw mistake(sql, "the set-up runs before any step; move this line above the first step");
    }
    if (sql.statement().storesRow()) {
      throw mistake(sql, "\\gset sets a session's variables; make it a step, as in A: ... \\gset");
    }
    if (sql.statement().setsVariable()) {
      throw mistake(sql, "\\set sets a session's variable; make it a step, as in A: \\set k 1");
    }
    setup.add(Label.SETUP, sql, !blankSinceStatement);
    requireSomeEngine(setup.current(), sql);
    if (setup.all().size() > ScriptLimits.SETUP_STATEMENTS) {
      throw overLimit(sql, ScriptLimits.SETUP_STATEMENTS, "set-up statements");
    }
  }

  private void addDump(int line, Supplier<List<DialectSql>> statements) {
    if (!steps.isEmpty()) {
      throw new ScriptException(
          file, line, "the set-up runs before any step; move this above the first step");
    }
    placeNotes();
    statements.get().forEach(sql -> setup.addAlone(Label.SETUP, sql));
    if (setup.all().size() > ScriptLimits.SETUP_STATEMENTS) {
      throw new ScriptException(
          file,
          line,
          "more than the limit of %d set-up statements; dump several rows to a statement"
              .formatted(ScriptLimits.SETUP_STATEMENTS));
    }
  }

  private void addStep(Piece.Sql sql) {
    String session =
        sql.label()
            .map(label -> sessions.computeIfAbsent(label.name(), firstSpelling -> firstSpelling))
            .orElseGet(() -> steps.current().owner());
    if (sessions.size() > ScriptLimits.SESSIONS) {
      throw overLimit(sql, ScriptLimits.SESSIONS, "sessions");
    }
    steps.add(session, sql, !blankSinceStatement);
    if (steps.all().size() > ScriptLimits.STEPS) {
      throw overLimit(sql, ScriptLimits.STEPS, "steps");
    }
    requireSomeEngine(steps.current(), sql);
    variables.check(session, sql.statement(), sql.dialect(plain));
    placeNotes();
  }

  private void requireSomeEngine(Slots.Slot slot, Piece.Sql sql) {
    if (slot.byFlavor().isEmpty()) {
      Flavor flavor = sql.label().flatMap(Label::flavor).orElseThrow();
      throw mistake(
          sql,
          "an empty [%s] line skips a [%s] line; move it directly below that line"
              .formatted(flavor.id(), flavor.parent().orElseThrow().id()));
    }
  }

  private void readComment(Comment comment) {
    Optional<Directive> directive = Directive.in(file, comment);
    if (directive.isEmpty()) {
      notes.add(comment);
      if (comment.firstLine() == lastStatementLine) {
        placeNotes();
      }
      return;
    }
    switch (directive.get().kind()) {
      case EXPECT -> addExpectation(directive.get());
      case INCLUDE -> addDump(comment.firstLine(), () -> dumps.include(directive.get()));
      case INVARIANT -> headerDirectives.add(withIndentedLines(directive.get(), comment));
      case TITLE, LEVEL, ON_ERROR, WRITTEN_FOR, FIXED_BY, ANOMALY, SCHEDULE ->
          headerDirectives.add(directive.get());
    }
  }

  private void addExpectation(Directive directive) {
    if (steps.isEmpty()) {
      throw new ScriptException(
          file, directive.line(), "expect checks the step above it; move it below a step");
    }
    placeNotes();
    expectations.add(
        new Expectation(
            steps.current().number(),
            directive.line(),
            directive.target().flavor(),
            directive.target().versions(),
            ClaimReader.read(file, directive.line(), directive.value())));
  }

  /** A long query goes on in the comment lines below that are indented further. */
  private Directive withIndentedLines(Directive directive, Comment first) {
    List<String> more = new ArrayList<>();
    while (pieces.peek() instanceof Comment next
        && next.form() == Form.OWN_LINE
        && next.firstLine() == lastLine + 1
        && indentation(next) > Math.max(indentation(first), 1)
        && !Directive.resembles(next.text())) {
      more.add(next.text().replaceFirst("^[\\h\\p{Cf}]++", "").stripTrailing());
      lastLine = pieces.remove().lastLine();
    }
    return directive.continuedBy(String.join("\n", more));
  }

  private static int indentation(Comment comment) {
    String text = PastedSql.plainSpaces(comment.text());
    return text.isBlank() ? 0 : text.length() - text.stripLeading().length();
  }

  /** Such a transaction cannot be skipped or repeated apart from its neighbours. */
  private void refuseChainedTransactions() {
    for (Slots.Slot slot : steps.all()) {
      slot.sql()
          .byFlavor()
          .forEach(
              (flavor, statement) -> {
                if (TransactionControl.of(statement.sql(), flavor.dialect())
                    == TransactionControl.CHAINED_OR_TWO_PHASE) {
                  throw new ScriptException(
                      file,
                      statement.line(),
                      "on-error cannot roll back or retry across AND CHAIN or a two-phase commit; write a plain COMMIT, or -- on-error: continue");
                }
              });
    }
  }

  private Script script(Header header) {
    if (header.onError() != OnError.CONTINUE) {
      refuseChainedTransactions();
    }
    return new Script(
        setup.all().stream().map(Slots.Slot::sql).toList(),
        steps.all().stream()
            .map(slot -> new Step(slot.number(), slot.owner(), slot.sql(), slot.notes()))
            .toList(),
        header.invariant(),
        header.onError());
  }

  private ScriptException overLimit(Piece.Sql sql, int limit, String what) {
    return mistake(sql, "more than the limit of " + limit + " " + what + "; use fewer");
  }

  private ScriptException mistake(Piece.Sql sql, String problem) {
    return new ScriptException(file, sql.firstLine(), problem);
  }
}
