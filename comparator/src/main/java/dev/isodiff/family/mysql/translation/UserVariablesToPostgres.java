package dev.isodiff.family.mysql.translation;

import static java.util.stream.Collectors.joining;

import dev.isodiff.translation.rewrite.Lexemes;
import dev.isodiff.translation.rewrite.Rewrite;
import dev.isodiff.translation.rewrite.SqlDraft;
import dev.isodiff.translation.rewrite.TokenPattern;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** One session's {@code @name} variables, which PostgreSQL lacks, as those of {@code \gset}. */
final class UserVariablesToPostgres {
  private static final String VARIABLES = "A variable as \\gset sets it stands for @.";

  /** Those that earlier statements have set, and {@code assigned} with the present one's too. */
  private final Set<String> known = new HashSet<>();

  private final Set<String> assigned = new HashSet<>();

  private final List<Rewrite> rewrites =
      List.of(
          Rewrite.computed("^ set @ {name:name} =|:= {value...} $", this::setVariable),
          Rewrite.computed("^ select @ {name:name} := {value} {rest...?} $", this::readVariable),
          Rewrite.computed("^ select {values...} into {rest...} $", this::selectInto),
          Rewrite.noEquivalent(":=", "an assignment inside a query"),
          Rewrite.computed("@ {name:name}", this::use));

  /** Takes the session's next statement. */
  void rewrite(SqlDraft statement) {
    statement.apply(rewrites);
    known.addAll(assigned);
  }

  /** Left alone, PostgreSQL would read it as the absolute value of a column. */
  private Optional<String> use(TokenPattern.Match match, SqlDraft statement) {
    return known.contains(match.get("name").at(0).folded())
        ? statement.substitute(match.fill(":{name}"), VARIABLES)
        : statement.giveUp("a user variable that no step before has set");
  }

  private Optional<String> setVariable(TokenPattern.Match match, SqlDraft statement) {
    if (match.get("value").split(",").size() > 1) {
      return statement.giveUp("a SET of several variables");
    }
    statement.storeRow();
    assigned.add(match.get("name").at(0).folded());
    return statement.substitute(match.fill("SELECT {value} AS {name}"), VARIABLES);
  }

  private Optional<String> readVariable(TokenPattern.Match match, SqlDraft statement) {
    if (!match.get("rest").isEmpty() && !match.get("rest").at(0).is("from")) {
      return Optional.empty();
    }
    statement.storeRow();
    assigned.add(match.get("name").at(0).folded());
    return statement.substitute(match.fill("SELECT {value} AS {name} {rest}"), VARIABLES);
  }

  /** INTO may stand after the values, or at the end. */
  private Optional<String> selectInto(TokenPattern.Match match, SqlDraft statement) {
    Lexemes before = match.get("values");
    Lexemes rest = match.get("rest");
    int from = before.find("from");
    int afterNames = rest.find("from", "for");
    List<Lexemes> values = before.slice(0, from).split(",");
    List<Lexemes> names = rest.slice(0, afterNames).split(",");
    if (names.size() != values.size() || !names.stream().allMatch(name -> name.at(0).is("@"))) {
      return statement.giveUp("this form of SELECT INTO");
    }
    statement.storeRow();
    names.forEach(name -> assigned.add(name.at(1).folded()));
    String items =
        IntStream.range(0, names.size())
            .mapToObj(index -> values.get(index) + " AS " + names.get(index).at(1).text())
            .collect(joining(", "));
    return statement.substitute(
        "SELECT %s %s %s"
            .formatted(
                items, before.slice(from, before.size()), rest.slice(afterNames, rest.size())),
        VARIABLES);
  }
}
