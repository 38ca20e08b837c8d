package dev.isodiff.analysis.translation;

import static java.util.stream.Collectors.joining;

import dev.isodiff.analysis.difference.Agreement;
import dev.isodiff.analysis.difference.Matching;
import dev.isodiff.analysis.difference.ResultComparator;
import dev.isodiff.analysis.generated.Labels;
import dev.isodiff.engine.Column;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.Script;
import dev.isodiff.translation.CatalogQueries;
import dev.isodiff.translation.schema.RelationName;
import dev.isodiff.translation.schema.SchemaWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tries translated statements on a real server, in scratch space. */
record TargetTrial(CatalogQueries server, SchemaWriter writer) {
  private static final ResultComparator BY_MEANING =
      ResultComparator.of(new Script(List.of(), List.of(), Optional.empty()));

  /** Sends them in turn, and gives the server's message if it refuses one. */
  Optional<String> send(List<String> statements) {
    for (String sql : statements) {
      PollBackoff.stopIfInterrupted();
      Optional<String> problem = CatalogQueries.problemOf(server.send(sql));
      if (problem.isPresent()) {
        return problem;
      }
    }
    return Optional.empty();
  }

  boolean exists(RelationName name) {
    return send(List.of("SELECT 1 FROM " + writer.spell(name) + " WHERE 1 = 0")).isEmpty();
  }

  boolean isEmpty(RelationName name) {
    return server.rows("SELECT 1 FROM " + writer.spell(name) + " LIMIT 1").rows().isEmpty();
  }

  /** Whether it has those rows in the chosen columns, compared as the engines' results are. */
  boolean holds(RelationName name, Result.Rows expected, Predicate<String> isCompared) {
    List<Integer> chosen =
        IntStream.range(0, expected.columns().size())
            .filter(index -> isCompared.test(expected.columns().get(index).name()))
            .boxed()
            .toList();
    if (chosen.isEmpty()) {
      return true;
    }
    List<Column> columns = chosen.stream().map(expected.columns()::get).toList();
    List<List<@Nullable String>> rows =
        expected.rows().stream()
            .<List<@Nullable String>>map(
                row -> chosen.stream().<@Nullable String>map(row::get).toList())
            .toList();
    String list =
        columns.stream().map(column -> writer.quote(column.name())).collect(joining(", "));
    return server.send("SELECT " + list + " FROM " + writer.spell(name))
            instanceof Result.Rows found
        && BY_MEANING
                .acrossEngines()
                .inAnyOrder(
                    new Matching.Side(new Result.Rows(columns, rows), Labels.NONE),
                    new Matching.Side(found, Labels.NONE))
            == Agreement.SAME;
  }
}
