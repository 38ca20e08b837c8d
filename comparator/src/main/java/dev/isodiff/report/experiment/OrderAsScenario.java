package dev.isodiff.report.experiment;

import dev.isodiff.analysis.experiment.ExperimentResult;
import dev.isodiff.application.CallTrace;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.TransactionControl;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes one order of an application's statements as a scenario, with the values that they had. */
public final class OrderAsScenario {
  private OrderAsScenario() {}

  public static String write(ExperimentResult result, List<CallTrace> steps) {
    Dialect dialect = result.engine().dialect();
    StringBuilder text = new StringBuilder("-- title: One order of an application's statements\n");
    text.append("-- level: ").append(result.level().id()).append('\n');
    text.append("-- written-for: ").append(result.engine().flavor().root().id()).append('\n');
    result.setup().forEach(sql -> text.append(terminated(sql, dialect)));
    text.append('\n');
    Map<String, String> labels = new HashMap<>();
    for (CallTrace step : steps) {
      String name = step.connection().replace('#', '_');
      String label =
          labels.computeIfAbsent(
                  name,
                  unused -> name.matches("[A-Z][A-Za-z0-9_]*") ? name : "S" + (labels.size() + 1))
              + ": ";
      if (step.begins()) {
        begin(step.level().filter(level -> level != result.level()), dialect)
            .forEach(sql -> text.append(label).append(sql).append(";\n"));
      }
      step.call().statements().forEach(sql -> text.append(label).append(terminated(sql, dialect)));
    }
    return text.toString();
  }

  private static List<String> begin(Optional<Level> level, Dialect dialect) {
    if (level.isEmpty()) {
      return List.of("BEGIN");
    }
    String set = "SET TRANSACTION ISOLATION LEVEL " + level.get().words().toUpperCase(Locale.ROOT);
    return TransactionControl.of(set, dialect) == TransactionControl.SETS_NEXT_TRANSACTION
        ? List.of(set, "BEGIN")
        : List.of("BEGIN", set);
  }

  /** Comments are dropped, since a scenario would read some of them as its own directives. */
  private static String terminated(String sql, Dialect dialect) {
    String code =
        SqlScanner.scan(sql, dialect).stream()
            .map(
                token ->
                    token.kind() == SqlToken.Kind.COMMENT && token.isIgnorable()
                        ? " "
                        : token.text())
            .collect(Collectors.joining())
            .strip();
    return code + (code.endsWith(";") ? "\n" : ";\n");
  }
}
