package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.explore.search.Assumptions;
import dev.isodiff.analysis.explore.search.Turn.Caution;
import dev.isodiff.engine.access.Participant.Action;
import dev.isodiff.scenario.DialectFeature;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.OnError;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.TransactionControl;
import dev.isodiff.scenario.outline.Command;
import dev.isodiff.scenario.outline.ScriptOutline;
import dev.isodiff.scenario.outline.StatementOutline;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads from a script's words what no probe can see. They never make two steps independent: they
 * only add conflicts, or rule the reduction out.
 */
final class ScriptCautions {
  private static final Pattern CLOCK =
      words(
          "now|\\w+_timestamp|current_time|localtime(stamp)?|sysdate|curtime|utc_time|timeofday"
              + "|uuidv7");
  private static final Pattern STATEMENT_CLOCK =
      words("(clock|statement)_timestamp|timeofday|uuidv7");
  private static final Pattern TIMERS =
      words(
          "(lock|statement|deadlock|transaction|session|wait)_timeout|max_(execution|statement)_time");
  private static final Pattern ELSEWHERE = words("dblink\\w*|lo_\\w+|setseed|refcursor");
  private static final Pattern REMOTE_SETUP =
      words("alter\\s+(database|role|user)\\s+\\S+\\s+set|foreign\\s+table|create\\s+event");
  private static final Pattern LOCKS_ROWS =
      Phrase.pattern("for (no key )?update|for (key )?share|lock in");
  private static final Pattern BEYOND_ROWS =
      Phrase.pattern(
          "truncate|alter|drop|lock(?! in)|execute(?! function| procedure)"
              + "|create (temp|temporary|unlogged|table|unique|index)");
  private static final Pattern SETS_MORE = Phrase.pattern("lock|unlock|set constraints");
  private static final Pattern SEES_ROW_ORDER = Phrase.pattern("\\w+_agg|over|distinct on");

  /** What one step may do. */
  record StepCautions(Action action, Set<Caution> cautions) {}

  private final Script script;
  private final Flavor flavor;
  private final ScriptOutline outline;
  private final List<StatementOutline> storedCode;
  private final List<StepCautions> byNumber = new ArrayList<>();

  ScriptCautions(Script script, Flavor flavor, ScriptOutline outline) {
    this.script = script;
    this.flavor = flavor;
    this.outline = outline;
    storedCode = outline.storedCode(flavor);
    for (Step step : script.steps()) {
      byNumber.add(
          sent(step.sql()).map(this::read).orElse(new StepCautions(Action.NONE, Set.of())));
    }
  }

  private static Pattern words(String alternatives) {
    return Pattern.compile("(?i)\\b(?:" + alternatives + ")\\b");
  }

  StepCautions of(Step step) {
    return byNumber.get(step.number() - 1);
  }

  private Optional<Statement> sent(DialectSql sql) {
    return sql.in(flavor).filter(statement -> !statement.setsVariable());
  }

  private StepCautions read(Statement statement) {
    StatementOutline step = outline.of(statement, flavor);
    List<Command> commands = Command.in(statement.sql(), flavor.dialect());
    boolean isAboutRows = commands.stream().anyMatch(it -> it.kind() == Command.Kind.ROWS);
    List<StatementOutline> code = new ArrayList<>(List.of(step));
    if (!step.controlsTransaction() || step.words().word(0).matches("commit|end")) {
      // A commit runs the deferred triggers.
      code.addAll(storedCode);
    }
    Set<Caution> cautions = EnumSet.noneOf(Caution.class);
    boolean locksRows = false;
    for (StatementOutline part : code) {
      if (part.has(Trait.USER_VARIABLE)
          || part.has(Trait.SESSION_STATE)
          || part.names("set_config")) {
        cautions.add(Caution.HIDDEN_STATE);
        cautions.add(Caution.KEEPS_RESULT);
      }
      if (part.has(Trait.NAMED_LOCK)) {
        cautions.add(Caution.NAMED_LOCK);
      }
      locksRows |= part.words().has(LOCKS_ROWS);
    }
    if (!commands.stream().allMatch(Command::isTransparent) || step.has(Trait.LAST_NUMBER)) {
      cautions.add(Caution.HIDDEN_STATE);
    }
    if (CLOCK.matcher(statement.sql()).find()
        || code.stream().anyMatch(part -> CLOCK.matcher(part.words().text()).find())) {
      cautions.add(Caution.READS_CLOCK);
    }
    if (statement.storesRow()) {
      cautions.add(Caution.KEEPS_RESULT);
    }
    boolean onlyReads = step.effect() == StatementOutline.Effect.READS && !locksRows;
    return new StepCautions(
        !isAboutRows ? Action.CONTROL : onlyReads ? Action.QUERY : Action.CHANGE, cautions);
  }

  /** Why every order has to be run, as a clause; empty if the search may be reduced. */
  Optional<String> obstacle() {
    Set<String> withVariables = new HashSet<>();
    boolean usesVariables =
        script.steps().stream()
            .flatMap(step -> step.sql().in(flavor).stream())
            .anyMatch(statement -> statement.storesRow() || statement.setsVariable());
    for (Step step : script.steps()) {
      Statement statement = step.sql().in(flavor).orElse(null);
      if (statement == null) {
        continue;
      }
      Optional<String> found =
          usesVariables && usesAnothersVariable(statement, withVariables.contains(step.session()))
              ? Optional.of("takes a variable that is not its session's own")
              : sent(step.sql()).flatMap(this::obstacleIn);
      if (found.isPresent()) {
        return Optional.of("step " + step.number() + " " + found.get());
      }
      if (statement.storesRow() || statement.setsVariable()) {
        withVariables.add(step.session());
      }
    }
    return script
        .invariant()
        .flatMap(this::sent)
        .flatMap(query -> obstacleInCode(outline.of(query, flavor)))
        .map(what -> "the invariant " + what)
        .or(this::obstacleInSetup);
  }

  private boolean usesAnothersVariable(Statement statement, boolean hasOwn) {
    return statement.sql().indexOf(':') >= 0
        && SqlScanner.code(statement.sql(), flavor.dialect()).stream()
            .anyMatch(
                token ->
                    token.kind() == SqlToken.Kind.VARIABLE
                        && (!hasOwn || token.owner().isPresent()));
  }

  private Optional<String> obstacleIn(Statement statement) {
    StatementOutline step = outline.of(statement, flavor);
    Set<Command.Kind> kinds = EnumSet.noneOf(Command.Kind.class);
    Command.in(statement.sql(), flavor.dialect()).forEach(command -> kinds.add(command.kind()));
    List<Phrase> statements = step.words().statements();
    if (!EnumSet.of(Command.Kind.ROWS, Command.Kind.TRANSACTION, Command.Kind.SESSION)
            .containsAll(kinds)
        || statements.stream().anyMatch(words -> words.startsWith(SETS_MORE))) {
      return Optional.of("does more than read and change rows");
    }
    boolean chains =
        statements.stream()
            .map(words -> TransactionControl.of(words, flavor.dialect()))
            .anyMatch(
                control ->
                    control == TransactionControl.CHAINED_OR_TWO_PHASE
                        || (control == TransactionControl.END && statements.size() > 1));
    boolean commitsWithin =
        statements.size() > 1
            && kinds.contains(Command.Kind.ROWS)
            && (kinds.size() > 1 || flavor.dialect().has(DialectFeature.COMMITS_WITHIN_REQUEST));
    if (chains || commitsWithin) {
      return Optional.of("may begin or end a transaction in its middle");
    }
    return TIMERS.matcher(statement.sql()).find()
        ? Optional.of("depends on how much time passes")
        : obstacleInCode(step);
  }

  private static Optional<String> obstacleInCode(StatementOutline code) {
    if (code.has(Trait.SLEEPS) || TIMERS.matcher(code.words().text()).find()) {
      return Optional.of("depends on how much time passes");
    }
    boolean looksBeyond =
        code.has(Trait.SEES_SERVER)
            || code.has(Trait.SPANS_DATABASES)
            || code.has(Trait.SIGNALS_SESSION)
            || ELSEWHERE.matcher(code.words().text()).find();
    return looksBeyond ? Optional.of("looks at more than the rows of tables") : Optional.empty();
  }

  private Optional<String> obstacleInSetup() {
    if (outline.hasTableWithoutRollback(flavor)) {
      return Optional.of("a table has no transactions");
    }
    if (anyHas(script.setup().stream(), REMOTE_SETUP)) {
      return Optional.of("the set-up reaches beyond its own tables");
    }
    return storedCode.stream()
        .flatMap(
            code ->
                obstacleInCode(code)
                    .or(
                        () ->
                            Optional.of("may do more than read and change rows")
                                .filter(unused -> code.words().has(BEYOND_ROWS)))
                    .stream())
        .findFirst()
        .map(what -> "a function, trigger or view " + what);
  }

  Assumptions assumptions(int sessions) {
    Assumptions.Clock clock =
        !anyHas(everything(), CLOCK)
            ? Assumptions.Clock.NONE
            : anyHas(everything(), STATEMENT_CLOCK)
                ? Assumptions.Clock.PER_STATEMENT
                : Assumptions.Clock.NOW;
    List<StatementOutline> steps = outlines(script.steps().stream().map(Step::sql));
    List<StatementOutline> closing =
        outlines(
            script.steps().stream()
                .filter(step -> step.phase() == Step.Phase.CLOSING)
                .filter(step -> of(step).action() != Action.CONTROL)
                .map(Step::sql));
    List<StatementOutline> atEnd = new ArrayList<>(closing);
    atEnd.addAll(outlines(script.invariant().stream()));
    if (!atEnd.isEmpty()) {
      atEnd.addAll(storedCode);
    }
    return new Assumptions(
        sessions,
        script.onError() == OnError.RETRY,
        clock != Assumptions.Clock.NONE || outline.mayDrawAtRandom(flavor),
        clock,
        steps.stream().anyMatch(step -> step.has(Trait.READ_ONLY)),
        table -> atEnd.stream().anyMatch(code -> mayName(code, table)),
        !closing.isEmpty()
            || atEnd.stream()
                .anyMatch(
                    code -> code.rowChoice().isPresent() || code.words().has(SEES_ROW_ORDER)));
  }

  private static boolean mayName(StatementOutline code, String table) {
    String bare = table.substring(table.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return code.names(bare) || !bare.chars().allMatch(Character::isJavaIdentifierPart);
  }

  private Stream<DialectSql> everything() {
    return Stream.concat(script.setup().stream(), script.steps().stream().map(Step::sql));
  }

  private boolean anyHas(Stream<DialectSql> statements, Pattern words) {
    return statements
        .flatMap(sql -> sql.in(flavor).stream())
        .anyMatch(statement -> words.matcher(statement.sql()).find());
  }

  private List<StatementOutline> outlines(Stream<DialectSql> statements) {
    return statements
        .flatMap(sql -> sent(sql).stream())
        .map(statement -> outline.of(statement, flavor))
        .toList();
  }
}
