package dev.isodiff.scenario.outline;

import static java.util.stream.Collectors.toSet;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectFeature;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.Trait;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the text of a script tells. It holds for any order of the steps. Threads may share it. */
public final class ScriptOutline {
  private static final Pattern STORES_CODE =
      Phrase.pattern(
          "create ((?!\\(|as |table )\\S+ ){0,16}(function|procedure|trigger|rule|view|policy|event)|do(?! sleep)|prepare");
  private static final Pattern ROUTINE =
      Pattern.compile(" function (?:if not exists )?(?:\\S+ \\. )?(\\S+) \\(");
  private static final Pattern DOLLAR_QUOTES = Pattern.compile("(?s)(\\$[^$]*\\$)(.*)\\1");

  /** The traits that count wherever they stand, in the set-up too. */
  private static final List<Trait> ANYWHERE =
      List.of(Trait.RANDOM, Trait.DIVIDES, Trait.NAMES_LEVEL, Trait.TABLE_WITHOUT_ROLLBACK);

  /** What one engine is given. */
  private static final class Lines {
    final Set<String> words = new HashSet<>();
    final Set<Trait> traits = EnumSet.noneOf(Trait.class);
    final Set<String> routines = new HashSet<>();
    final List<StatementOutline> storedCode = new ArrayList<>();
    final Map<String, StatementOutline> statements = new ConcurrentHashMap<>();
  }

  private final Script script;
  private final List<Flavor> addressed;
  private final Map<Flavor, Lines> byFlavor = new ConcurrentHashMap<>();
  private final Map<DialectSql, Sorting> sortings = new ConcurrentHashMap<>();

  public ScriptOutline(Script script) {
    this.script = script;
    addressed = addressedFlavors(script);
  }

  /** Whether it is the outline of that script too, which differs at most in the order of steps. */
  public boolean describes(Script other) {
    return script.hasSameStatements(other);
  }

  /** The outline of a step's SQL as it is written, with the names of its variables. */
  public StatementOutline of(Statement statement, Flavor flavor) {
    Lines lines = linesFor(flavor);
    return lines.statements.computeIfAbsent(
        statement.sql(),
        sql -> new StatementOutline(Phrase.of(sql, flavor.dialect()), lines.routines));
  }

  /** The functions, triggers, views and prepared statements, which any step may run unseen. */
  public List<StatementOutline> storedCode(Flavor flavor) {
    return linesFor(flavor).storedCode;
  }

  public boolean mayDrawAtRandom(Flavor flavor) {
    return linesFor(flavor).traits.contains(Trait.RANDOM);
  }

  public boolean namesLevel(Flavor flavor) {
    return linesFor(flavor).traits.contains(Trait.NAMES_LEVEL);
  }

  public boolean hasTableWithoutRollback(Flavor flavor) {
    return linesFor(flavor).traits.contains(Trait.TABLE_WITHOUT_ROLLBACK);
  }

  /** Whether a number may be a quotient, which each engine cuts at its own scale. */
  public boolean divides() {
    return Flavor.all().stream()
        .anyMatch(flavor -> linesFor(flavor).traits.contains(Trait.DIVIDES));
  }

  /** Whether the lines of one engine use that name and those of another never do. */
  public boolean isUnknownToSomeEngine(String name) {
    String word = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return addressed.stream()
            .map(flavor -> linesFor(flavor).words)
            .filter(words -> !words.isEmpty())
            .map(words -> words.contains(word))
            .distinct()
            .count()
        > 1;
  }

  /**
   * The flavors that the script is written for. If it has bracketed lines for several families, one
   * that it never names is left out: its lack of a name must not excuse a difference between those.
   */
  private static List<Flavor> addressedFlavors(Script script) {
    Set<Flavor> named =
        Stream.concat(script.setup().stream(), script.steps().stream().map(Step::sql))
            .filter(sql -> !sql.isSameEverywhere())
            .flatMap(sql -> sql.byFlavor().keySet().stream())
            .map(Flavor::root)
            .collect(toSet());
    return Flavor.all().stream()
        .filter(flavor -> named.size() < 2 || named.contains(flavor.root()))
        .toList();
  }

  /** The order that every engine's line of a step promises for its rows. */
  public Sorting sortingOf(DialectSql sql) {
    return sortings.computeIfAbsent(
        sql,
        unused ->
            sql.lines().entrySet().stream()
                .map(line -> Phrase.of(line.getValue().sql(), line.getKey().dialect()).statements())
                .filter(statements -> !statements.isEmpty())
                .map(statements -> Sorting.of(statements.get(statements.size() - 1)))
                .reduce(Sorting::and)
                .orElse(Sorting.NONE));
  }

  private Lines linesFor(Flavor flavor) {
    return byFlavor.computeIfAbsent(flavor, this::read);
  }

  private Lines read(Flavor flavor) {
    Lines lines = new Lines();
    Stream.concat(script.setup().stream(), script.steps().stream().map(Step::sql))
        .flatMap(sql -> sql.in(flavor).stream())
        .filter(statement -> !statement.setsVariable())
        .map(Statement::sql)
        .map(sql -> LiteralRows.abridge(sql, flavor.dialect()).orElse(sql))
        .distinct()
        .map(sql -> Phrase.of(sql, flavor.dialect()).statements())
        .forEach(request -> add(lines, request, flavor.dialect()));
    return lines;
  }

  private static void add(Lines lines, List<Phrase> request, Dialect dialect) {
    // A body without quotes has semicolons in it, so such code runs to the end of its request.
    boolean inCode = false;
    for (Phrase statement : request) {
      lines.words.addAll(statement.allWords());
      List<Phrase> code = new ArrayList<>(List.of(statement));
      boolean defines = statement.startsWith(STORES_CODE);
      if (defines) {
        ROUTINE
            .matcher(statement.text())
            .results()
            .forEach(name -> lines.routines.add(name.group(1)));
        statement
            .allStrings()
            .forEach(body -> code.addAll(Phrase.of(unquoted(body), dialect).statements()));
      }
      inCode = defines || (inCode && dialect.has(DialectFeature.UNQUOTED_ROUTINE_BODIES));
      for (Phrase words : code) {
        ANYWHERE.stream()
            .filter(trait -> !lines.traits.contains(trait) && trait.isIn(words))
            .forEach(lines.traits::add);
        if (inCode) {
          lines.storedCode.add(new StatementOutline(words, Set.of()));
        }
      }
    }
  }

  private static String unquoted(String body) {
    Matcher quoted = DOLLAR_QUOTES.matcher(body);
    return quoted.matches() ? quoted.group(2) : body;
  }
}
