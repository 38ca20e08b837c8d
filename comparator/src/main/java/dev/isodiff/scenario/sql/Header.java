package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.AnomalyProbe;
import dev.isodiff.scenario.Description;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.OnError;
import dev.isodiff.scenario.PastedSql;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Spelling;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.sql.Directive.Kind;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The directives that speak of the whole scenario, wherever in the file they stand. */
final class Header {
  private final String file;
  private final List<Directive> directives;
  private final Dialect plain;

  Header(String file, List<Directive> directives, Dialect plain) {
    this.plain = plain;
    this.file = file;
    this.directives = List.copyOf(directives);
  }

  Level level() {
    return only(Kind.LEVEL).map(this::level).orElse(Level.DEFAULT);
  }

  Optional<Flavor> writtenFor() {
    return only(Kind.WRITTEN_FOR)
        .map(
            directive ->
                WrittenFor.named(text(directive))
                    .orElseThrow(
                        () ->
                            mistake(
                                directive,
                                "unknown dialect %s; write one of %s"
                                    .formatted(Spelling.quote(directive.value()), Flavor.ids()))));
  }

  OnError onError() {
    return only(Kind.ON_ERROR).map(this::onError).orElse(OnError.CONTINUE);
  }

  private OnError onError(Directive directive) {
    String problem =
        "unknown on-error "
            + Spelling.quote(directive.value())
            + "; write continue, rollback or retry";
    return OnError.parse(text(directive)).orElseThrow(() -> mistake(directive, problem));
  }

  Description description(String name, String topic, List<String> paragraphs) {
    String title = only(Kind.TITLE).map(Header::text).filter(text -> !text.isEmpty()).orElse(name);
    List<String> fixedBy =
        all(Kind.FIXED_BY).stream()
            .flatMap(directive -> parts(directive).stream())
            .map(fix -> fix.replaceFirst("(?i)\\.sql$", ""))
            .toList();
    Optional<AnomalyProbe> anomaly =
        all(Kind.ANOMALY).stream()
            .findFirst()
            .filter(directive -> !all(Kind.INVARIANT).isEmpty())
            .map(Header::parts)
            .map(parts -> new AnomalyProbe(parts.get(0), parts.size() > 1));
    Optional<Statement> schedule =
        only(Kind.SCHEDULE)
            .map(directive -> new Statement(text(directive), directive.line(), false));
    return new Description(title, topic, paragraphs, fixedBy, anomaly, schedule, Optional.empty());
  }

  /** An engine's own invariants replace the general ones. Without any, it takes its parent's. */
  Optional<DialectSql> invariant() {
    Map<Flavor, Statement> byFlavor = new LinkedHashMap<>();
    for (Flavor flavor : Flavor.all()) {
      conjunction(Optional.of(flavor))
          .or(() -> conjunction(flavor.parent()))
          .or(() -> conjunction(Optional.empty()))
          .ifPresent(statement -> byFlavor.put(flavor, statement));
    }
    return byFlavor.isEmpty() ? Optional.empty() : Optional.of(new DialectSql(byFlavor));
  }

  private Optional<Statement> conjunction(Optional<Flavor> flavor) {
    List<Directive> own =
        all(Kind.INVARIANT).stream().filter(line -> line.target().flavor().equals(flavor)).toList();
    if (own.isEmpty()) {
      return Optional.empty();
    }
    String sql =
        own.size() == 1
            ? query(own.get(0))
            : own.stream().map(this::query).collect(Collectors.joining(") AND (", "SELECT (", ")"));
    return Optional.of(new Statement(sql, own.get(0).line(), false));
  }

  private String query(Directive invariant) {
    if (!Directive.isQuery(invariant.value())) {
      throw mistake(
          invariant,
          "an invariant is a query that gives true or false; write one such as -- invariant:"
              + " SELECT sum(balance) = 100 FROM account");
    }
    Dialect dialect = invariant.target().flavor().map(Flavor::dialect).orElse(plain);
    String sql = PastedSql.clean(file, invariant.line(), invariant.value(), dialect);
    List<SqlToken> code = SqlScanner.code(sql, dialect);
    if (code.get(code.size() - 1).is(";")) {
      sql = sql.substring(0, code.get(code.size() - 1).start());
      code = code.subList(0, code.size() - 1);
    }
    if (code.stream().anyMatch(token -> token.is(";"))) {
      throw mistake(invariant, "an invariant is one query; write an -- invariant: line for each");
    }
    if (code.stream().anyMatch(token -> token.kind() == SqlToken.Kind.VARIABLE)) {
      throw mistake(
          invariant,
          "an invariant cannot use a session's variable; INSERT the value into a table and read"
              + " it from there");
    }
    return SqlScanner.stripTrailing(sql, dialect);
  }

  private Level level(Directive directive) {
    String known = Arrays.stream(Level.values()).map(Level::id).collect(Collectors.joining(", "));
    return Level.parse(text(directive))
        .orElseThrow(
            () ->
                mistake(
                    directive,
                    "unknown level "
                        + Spelling.quote(directive.value())
                        + "; write one of "
                        + known));
  }

  private Optional<Directive> only(Kind kind) {
    List<Directive> found = all(kind);
    if (found.size() > 1) {
      throw mistake(
          found.get(1),
          "a second "
              + kind.word()
              + "; keep either this or the one on line "
              + found.get(0).line());
    }
    return found.stream().findFirst();
  }

  private List<Directive> all(Kind kind) {
    return directives.stream().filter(directive -> directive.kind() == kind).toList();
  }

  private static String text(Directive directive) {
    return Notes.oneLine(directive.value());
  }

  private static List<String> parts(Directive directive) {
    return Arrays.stream(text(directive).split(",", -1)).map(String::strip).toList();
  }

  private ScriptException mistake(Directive directive, String problem) {
    return new ScriptException(file, directive.line(), problem);
  }
}
