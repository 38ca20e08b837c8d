package dev.isodiff.analysis.verdict;

import dev.isodiff.analysis.generated.Draw;
import dev.isodiff.analysis.generated.Provenance;
import dev.isodiff.engine.Result;
import dev.isodiff.run.VariableValue;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.set.SetCommand;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the step from which each variable of a run had its value. */
final class VariableSources {
  /**
   * One use of a variable.
   *
   * @param column the source's column that it stands for
   * @param draws where the value came from, if it was generated
   * @param constant its literal, if a {@code \set} made it of nothing that was generated
   */
  record VariableUse(
      SqlToken token,
      SentStep source,
      String column,
      Set<Draw.Source> draws,
      Optional<String> constant) {}

  private record Stored(SentStep step, int column) {}

  private final IdentityHashMap<SentStep, List<VariableUse>> uses = new IdentityHashMap<>();

  VariableSources(List<SentStep> steps, Provenance provenance, Dialect dialect) {
    Map<String, List<Stored>> stored = new HashMap<>();
    for (SentStep step : steps) {
      if (!stored.isEmpty() && step.written().sql().indexOf(':') >= 0) {
        List<VariableUse> found = new ArrayList<>();
        for (SqlToken token : SqlScanner.code(step.written().sql(), dialect)) {
          if (token.kind() == SqlToken.Kind.VARIABLE) {
            latest(
                    stored.getOrDefault(
                        key(token.owner().orElse(step.session()), token.name()), List.of()),
                    step)
                .ifPresent(source -> found.add(use(token, source, provenance, dialect)));
          }
        }
        uses.put(step, found);
      }
      if (step.written().setsVariable()) {
        String name = SetCommand.parse(step.written().sql()).name();
        stored
            .computeIfAbsent(key(step.session(), name), unused -> new ArrayList<>())
            .add(new Stored(step, 0));
      } else if (step.written().storesRow()
          && step.result().orElse(null) instanceof Result.Rows rows
          && rows.rows().size() == 1) {
        for (int column = 0; column < rows.columns().size(); column++) {
          String name = step.written().variablePrefix() + rows.columns().get(column).variableName();
          stored
              .computeIfAbsent(key(step.session(), name), unused -> new ArrayList<>())
              .add(new Stored(step, column));
        }
      }
    }
  }

  /** The variables of that step, in the order in which they stand. */
  List<VariableUse> in(SentStep step) {
    return uses.getOrDefault(step, List.of());
  }

  /** Whether a variable of that step holds a generated value. */
  boolean usesDraw(SentStep step) {
    return in(step).stream().anyMatch(use -> !use.draws().isEmpty());
  }

  /** Another session's step counts once it has ended. */
  private static Optional<Stored> latest(List<Stored> candidates, SentStep user) {
    for (int index = candidates.size() - 1; index >= 0; index--) {
      SentStep source = candidates.get(index).step();
      if (source.session().equals(user.session()) || source.finishedAfter() < user.number()) {
        return Optional.of(candidates.get(index));
      }
    }
    return Optional.empty();
  }

  private VariableUse use(SqlToken token, Stored source, Provenance provenance, Dialect dialect) {
    if (source.step().written().setsVariable()) {
      Set<Draw.Source> draws = new HashSet<>();
      in(source.step()).forEach(operand -> draws.addAll(operand.draws()));
      String literal =
          VariableValue.of(SetCommand.valueIn(source.step().trace().sql())).literal(token, dialect);
      return new VariableUse(
          token,
          source.step(),
          token.name(),
          draws,
          draws.isEmpty() ? Optional.of(literal) : Optional.empty());
    }
    Result.Rows rows = (Result.Rows) source.step().result().orElseThrow();
    return new VariableUse(
        token,
        source.step(),
        rows.columns().get(source.column()).variableName(),
        provenance.ofStep(source.step().number()).sourcesIn(source.column()),
        Optional.empty());
  }

  private static String key(String session, String name) {
    return (session + "." + name).toLowerCase(Locale.ROOT);
  }
}
