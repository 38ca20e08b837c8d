package dev.isodiff.report.html;

import dev.isodiff.analysis.comparison.AnomalyTable;
import dev.isodiff.analysis.comparison.AnomalyTable.EngineLevel;
import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.report.AnomalyName;
import dev.isodiff.report.EngineNames;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The anomaly table as {@code anomalies.ftlh} shows it: the settings grouped by engine. */
public record AnomalyGrid(List<Group> groups, List<Row> rows) {
  /** An engine's columns. */
  public record Group(String engine, String version, List<EngineLevel> settings) {}

  /** An anomaly, with a list of cells for each group. */
  public record Row(AnomalyName name, List<List<Cell>> groups) {}

  /** A status, and the link to the run that shows it. */
  public record Cell(EngineLevel setting, AnomalyTable.Status status, Optional<String> link) {}

  static AnomalyGrid of(Comparison comparison, EngineNames names, Links links) {
    AnomalyTable table = AnomalyTable.of(comparison);
    List<EngineInfo> engines =
        table.settings().stream().map(EngineLevel::engine).distinct().toList();
    return new AnomalyGrid(
        engines.stream().map(engine -> group(table, engine, names)).toList(),
        table.rows().stream()
            .map(
                row ->
                    new Row(
                        AnomalyName.of(row.anomaly()),
                        engines.stream().map(it -> cells(row, it, links)).toList()))
            .sorted(Comparator.comparing(row -> row.name().place()))
            .toList());
  }

  private static Group group(AnomalyTable table, EngineInfo engine, EngineNames names) {
    return new Group(
        names.heading(engine),
        EngineNames.version(engine),
        table.settings().stream().filter(it -> it.engine().equals(engine)).toList());
  }

  private static List<Cell> cells(AnomalyTable.Row row, EngineInfo engine, Links links) {
    return row.cells().stream()
        .filter(cell -> cell.setting().engine().equals(engine))
        .map(cell -> new Cell(cell.setting(), cell.status(), cell.evidence().map(links::tab)))
        .toList();
  }
}
