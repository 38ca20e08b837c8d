package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.DialectFeature;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Dump;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.outline.LiteralRows;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Writes the statements of one dump between the lines that mark it as one. */
final class DumpWriter {
  private final Dump dump;
  private final Set<Flavor> takers = new HashSet<>();
  private final List<String> statements = new ArrayList<>();

  DumpWriter(Dump dump) {
    this.dump = dump;
  }

  void add(DialectSql sql) {
    Map<Flavor, Statement> own = new LinkedHashMap<>(sql.byFlavor());
    own.values().removeIf(statement -> !statement.dump().equals(Optional.of(dump)));
    takers.addAll(own.keySet());
    statements.add(own.values().iterator().next().sql());
  }

  List<String> lines() {
    List<Flavor> speakers = Flavor.all().stream().filter(takers::contains).toList();
    boolean forAll = dump.flavor().isEmpty() && speakers.equals(Flavor.all());
    Flavor named =
        (forAll ? Flavor.all() : speakers)
            .stream()
                .filter(it -> it.dialect().equals(dump.dialect()))
                .findFirst()
                .orElse(speakers.get(0));
    List<String> lines = new ArrayList<>();
    lines.add(forAll ? "-- begin dump: " + named.id() : "-- begin dump[" + named.id() + "]");
    statements.forEach(sql -> lines.add(closed(sql)));
    lines.add(Dump.END);
    // An empty dump keeps a flavor from taking its parent's.
    for (Flavor child : Flavor.all()) {
      if (!forAll && child.inheritsFrom(named) && !takers.contains(child)) {
        lines.addAll(List.of("-- begin dump[" + child.id() + "]", Dump.END));
      }
    }
    lines.add("");
    return lines;
  }

  private String closed(String sql) {
    if (!dump.dialect().has(DialectFeature.UNQUOTED_ROUTINE_BODIES)
        || SqlScanner.code(LiteralRows.abridge(sql, dump.dialect()).orElse(sql), dump.dialect())
            .stream()
            .noneMatch(token -> token.is(";") || token.is("begin") || token.is("case"))) {
      return sql + ";";
    }
    String delimiter = sql.contains(";;") ? ";;end;;" : ";;";
    return "DELIMITER %1$s\n%2$s %1$s\nDELIMITER ;".formatted(delimiter, sql);
  }
}
