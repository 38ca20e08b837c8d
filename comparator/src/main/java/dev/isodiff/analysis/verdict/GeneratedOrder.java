package dev.isodiff.analysis.verdict;

import dev.isodiff.analysis.generated.Draw;
import dev.isodiff.analysis.generated.Provenance;
import dev.isodiff.engine.Catalog;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.outline.StatementOutline;
import dev.isodiff.scenario.outline.ValueUses;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Tells whether a step can notice that a replay generates its values in another order, or with
 * other gaps, than the run did. A twin cannot show this, since its values keep their order.
 *
 * <p>A draws key 1 and B key 2. Replayed as B, A they have each other's keys, and {@code ORDER BY
 * id LIMIT 1} finds the other row although nothing went wrong.
 */
final class GeneratedOrder {
  /** The columns of one table that hold numbers from a sequence, and those that hold times. */
  private record Columns(Set<String> numbers, Set<String> times) {}

  private final Map<String, Columns> byTable = new HashMap<>();
  private final VariableSources variables;
  private final List<StatementOutline> storedCode;

  GeneratedOrder(
      Catalog catalog,
      Trace.Ran run,
      Provenance provenance,
      VariableSources variables,
      List<StatementOutline> storedCode) {
    this.variables = variables;
    this.storedCode = storedCode;
    for (Catalog.Table table : catalog.tables()) {
      columnsOf(table.name()).numbers().addAll(table.sequenceColumns());
      columnsOf(table.name()).times().addAll(table.computedColumns());
    }
    run.finalTables()
        .forEach(
            (name, rows) -> {
              Columns columns = columnsOf(name.substring(name.lastIndexOf('.') + 1));
              for (int index = 0; index < rows.columns().size(); index++) {
                add(
                    columns,
                    rows.columns().get(index).name(),
                    provenance.ofTable(name).sourcesIn(index));
              }
            });
  }

  private Columns columnsOf(String table) {
    return byTable.computeIfAbsent(
        table.toLowerCase(Locale.ROOT), unused -> new Columns(new HashSet<>(), new HashSet<>()));
  }

  private static void add(Columns columns, String name, Set<Draw.Source> sources) {
    if (sources.contains(Draw.Source.SEQUENCE)) {
      columns.numbers().add(name.toLowerCase(Locale.ROOT));
    }
    if (sources.contains(Draw.Source.CLOCK)) {
      columns.times().add(name.toLowerCase(Locale.ROOT));
    }
  }

  /** Whether the order of generated values can decide the order of that step's rows. */
  boolean sortsRowsOf(SentStep step) {
    return byTable.entrySet().stream()
        .anyMatch(
            table ->
                reads(step.outline(), table.getKey())
                    && includesAny(step.outline().uses().sorted(), table.getValue()));
  }

  /** Whether they can change anything else that the step does, after those transactions. */
  boolean mayChange(SentStep step, List<RunTransaction> upToItsOwn) {
    Columns held = new Columns(new HashSet<>(), new HashSet<>());
    variables.in(step).forEach(use -> add(held, ":" + use.token().name(), use.draws()));
    if (dependsOn(step.outline(), held, () -> true, () -> true)) {
      return true;
    }
    for (Map.Entry<String, Columns> table : byTable.entrySet()) {
      String name = table.getKey();
      BooleanSupplier numbersSwapped =
          () -> areSwapped(upToItsOwn, step, it -> mayWrite(it, name) && mayDrawNumber(it));
      BooleanSupplier timesSwapped = () -> areSwapped(upToItsOwn, step, it -> mayWrite(it, name));
      if (Stream.concat(Stream.of(step.outline()), storedCode.stream())
          .anyMatch(
              code ->
                  reads(code, name)
                      && dependsOn(code, table.getValue(), numbersSwapped, timesSwapped))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Sums of numbers show the gaps that rollbacks leave, and a time can be compared with the
   * present, so those always count. Ranking counts only if the order of two draws has changed.
   */
  private static boolean dependsOn(
      StatementOutline code,
      Columns columns,
      BooleanSupplier numbersSwapped,
      BooleanSupplier timesSwapped) {
    ValueUses uses = code.uses();
    Set<String> ranked = new HashSet<>(uses.ranked());
    ranked.addAll(uses.compared());
    if (code.rowChoice().isPresent()) {
      ranked.addAll(uses.sorted());
    }
    return ValueUses.includeAny(uses.calculated(), columns.numbers())
        || ValueUses.includeAny(uses.compared(), columns.times())
        || (ValueUses.includeAny(ranked, columns.numbers()) && numbersSwapped.getAsBoolean())
        || (ValueUses.includeAny(ranked, columns.times()) && timesSwapped.getAsBoolean());
  }

  private static boolean includesAny(Set<String> names, Columns columns) {
    return ValueUses.includeAny(names, columns.numbers())
        || ValueUses.includeAny(names, columns.times());
  }

  /** A statement that names no table may reach any, through a view or a function. */
  private boolean reads(StatementOutline code, String table) {
    return code.names(table)
        || (!storedCode.isEmpty() && byTable.keySet().stream().noneMatch(code::names));
  }

  private boolean mayWrite(SentStep step, String table) {
    return !step.onlyReads()
        && !step.outline().controlsTransaction()
        && (step.outline().names(table) || storedCode.stream().anyMatch(code -> code.names(table)));
  }

  private boolean mayDrawNumber(SentStep step) {
    return step.has(Trait.DRAWS_NUMBER)
        || storedCode.stream().anyMatch(code -> code.has(Trait.DRAWS_NUMBER));
  }

  /**
   * Whether of two such writers, the one that comes first here had not ended before the other
   * began.
   */
  private static boolean areSwapped(
      List<RunTransaction> order, SentStep upTo, Predicate<SentStep> writes) {
    int ended = 0;
    for (RunTransaction transaction : order) {
      boolean isLast = transaction == order.get(order.size() - 1);
      if (transaction.steps.stream()
          .filter(step -> !isLast || step.number() < upTo.number())
          .anyMatch(writes)) {
        if (transaction.first() <= ended) {
          return true;
        }
        ended = transaction.last().finishedAfter();
      }
    }
    return false;
  }
}
