package dev.isodiff.report.cause;

import dev.isodiff.analysis.cause.Cause;
import dev.isodiff.analysis.cause.Diagnosis;
import dev.isodiff.analysis.cause.Mechanism;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.Text;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A diagnosis in words.
 *
 * @param name of the mechanism, such as {@code A lost update}
 * @param engines those on which it was seen
 * @param levels at which it is gone; empty if no such level was run
 */
public record CauseWording(
    String name,
    String engines,
    String sentence,
    String levels,
    Optional<Scenario> pitfall,
    List<Scenario> patterns) {

  private record Told(String name, String sentence) {}

  public static List<CauseWording> of(
      ScenarioComparison scenario, LevelComparison level, EngineNames names) {
    return Diagnosis.of(scenario, level).stream().map(diagnosis -> of(diagnosis, names)).toList();
  }

  public static CauseWording of(Diagnosis diagnosis, EngineNames names) {
    Told told = tell(diagnosis.cause());
    return new CauseWording(
        told.name(),
        Text.list(diagnosis.engines().stream().map(names::inSentence).toList()),
        told.sentence(),
        levels(diagnosis),
        diagnosis.pitfall(),
        diagnosis.patterns());
  }

  /** For a terminal, where a scenario of the catalogue is reached by its name. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of((sentence + " " + levels).strip()));
    pitfall.ifPresent(
        it ->
            lines.add(
                "The pitfall: " + it.description().title() + " (isodiff run " + it.name() + ")"));
    patterns.forEach(
        it -> lines.add("A fix: " + it.description().title() + " (isodiff run " + it.name() + ")"));
    return lines;
  }

  public String heading() {
    return name + ", on " + engines;
  }

  private static String levels(Diagnosis diagnosis) {
    String gone =
        diagnosis.goneAt().isEmpty() ? "" : "At " + words(diagnosis.goneAt()) + " it is gone. ";
    String refused =
        diagnosis.refusedAt().isEmpty()
            ? ""
            : "At "
                + words(diagnosis.refusedAt())
                + " it is gone"
                + (gone.isEmpty() ? "" : " too")
                + ", because a transaction fails and has to be retried.";
    return (gone + refused).strip();
  }

  private static String words(List<Level> levels) {
    return Text.list(levels.stream().map(Level::words).toList());
  }

  /**
   * In the templates, 1 is the session that it befell, 2 the others, 3 all, 4 the step and 5 the
   * table.
   */
  private static Told tell(Cause cause) {
    Told template = template(cause.mechanism());
    List<String> sessions = cause.sessions();
    return new Told(
        template.name(),
        template
            .sentence()
            .formatted(
                sessions.get(0),
                Text.list(sessions.subList(1, sessions.size())),
                Text.list(sessions.stream().sorted().toList()),
                cause.step(),
                cause.table().orElse("a table")));
  }

  private static Told template(Mechanism mechanism) {
    return switch (mechanism) {
      case CROSSED_GAP_INSERTS ->
          new Told(
              "Inserts into a locked gap",
              "%3$s each lock a gap of %5$s, and then each inserts into a gap that another holds.");
      case RACE_FOR_A_FREED_KEY ->
          new Told(
              "A race for a freed key",
              "%3$s wait for the same key of %5$s. When it is freed, each keeps a shared lock on its gap, which stops the other's insert.");
      case GAP_READ_BY_A_WRITE ->
          new Told(
              "Inserts into a gap that a write has read",
              "%3$s each make a write that reads %5$s, as a trigger or a subquery does, and so lock a gap of it. Each then inserts into a gap that another holds.");
      case INSERT_BEHIND_A_WAITER ->
          new Told(
              "An insert behind a waiter",
              "One of %3$s waits for a record of %5$s and the gap before it. The record's holder then inserts into that gap, and has to queue behind its own waiter.");
      case INSERT_BEHIND_A_UNIQUE_CHECK ->
          new Told(
              "An insert behind a waiter",
              "One of %3$s waits for a key in a unique index of %5$s, and for the gap before it. The key's holder then inserts into that gap, and has to queue behind its own waiter.");
      case SHARE_LOCK_UPGRADE ->
          new Told(
              "A share-lock upgrade",
              "%3$s want to change rows of %5$s that were read under a shared lock. Such a lock cannot become exclusive while another session holds or awaits the row.");
      case UPGRADE_AFTER_A_CHECK ->
          new Told(
              "A share-lock upgrade",
              "A write took a shared lock on a row of %5$s that it only checked or read, as a foreign key makes it do. %3$s then want to change that row, and wait for each other.");
      case CROSSED_ORDER ->
          new Told(
              "Locks in crossed order",
              "%3$s take the same locks in different orders, so each holds what another needs next.");
      case WRITE_BEHIND_DDL ->
          new Told(
              "A deadlock with waiting DDL",
              "%1$s has read %5$s, and %2$s waits for %1$s to let go of its definition. At step %4$d %1$s needs another lock, and ends up behind its own waiter.");
      case INDEX_BUILD_BEHIND_A_WAITER ->
          new Told(
              "An online index build behind a waiter",
              "The build waits for every older transaction, and one of those waits for the builder's advisory lock.");
      case LOST_UPDATE ->
          new Told(
              "A lost update",
              "%1$s reads at step %4$d without seeing the change of %2$s, and then overwrites the row of %5$s that %2$s changed.");
      case WRITE_SKEW ->
          new Told(
              "Write skew",
              "%3$s each read what the other changes. They write different rows, so neither waits for the other or notices it.");
      case WRITE_SKEW_BY_INSERTS ->
          new Told(
              "Write skew",
              "%3$s each miss what the other writes, and a new row is among it. A search cannot lock a row that is not there yet.");
      case READ_SKEW ->
          new Told(
              "Read skew",
              "%1$s reads once before %2$s commits and again afterwards, at step %4$d, so its results come from two states of the database.");
      case QUEUE_BEHIND_DDL ->
          new Told(
              "A queue behind DDL",
              "At step %4$d %1$s conflicts with no lock that is held on %5$s. It waits because %2$s has asked for the whole table, and is itself waiting.");
      case WHOLE_TABLE_LOCKED ->
          new Told(
              "A search that locks the whole table",
              "One statement locks every row of %5$s, though it matches fewer. That is what holds up %1$s at step %4$d.");
      case SOURCE_ROWS_LOCKED ->
          new Told(
              "A write that locks what it reads",
              "A write of %2$s keeps shared locks on the rows of %5$s that it read, and they hold up %1$s at step %4$d.");
      case INSERT_INTO_LOCKED_GAP ->
          new Told(
              "An insert into a locked gap",
              "An insert into %5$s falls between two keys where a search has locked the gap. That holds up %1$s at step %4$d.");
      case DUPLICATE_KEEPS_A_LOCK ->
          new Told(
              "A lock left by a duplicate",
              "A statement that failed on a duplicate key in %5$s keeps its lock on that key, which holds up %1$s at step %4$d.");
      case PARENT_LOCKED_FOR_UPDATE ->
          new Told(
              "A parent row locked FOR UPDATE",
              "%2$s has locked a row of %5$s as if to delete it, so the foreign key of %1$s cannot be checked at step %4$d.");
      case FIRST_UPDATER_WINS ->
          new Told(
              "A concurrent update is refused",
              "At step %4$d %1$s waits for a row of %5$s, and fails when %2$s commits, because its snapshot is older than that commit.");
      case TRANSACTION_LEFT_OPEN ->
          new Told(
              "A transaction left open",
              "The script never ends the transaction of %2$s, so %1$s waits at step %4$d for good.");
    };
  }
}
