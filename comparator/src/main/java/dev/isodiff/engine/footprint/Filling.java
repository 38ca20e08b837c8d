package dev.isodiff.engine.footprint;

import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.outline.Command;
import dev.isodiff.scenario.outline.RunOutline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * How to bring back the state after a set-up that only creates tables and fills them.
 *
 * @param requests what to send once the tables are empty. The inserts are grouped as in the set-up,
 *     so those that had a transaction and a reading of {@code now()} to themselves have it again.
 * @param script all that is sent between two refills
 */
public record Filling(List<String> requests, RunOutline script) {
  /** A refill is sent in a session that is not new, which these could tell. */
  private static final List<Trait> SEES_ITS_SESSION =
      List.of(Trait.LAST_NUMBER, Trait.ROW_COUNT, Trait.USER_VARIABLE, Trait.NAMED_LOCK);

  public Filling {
    requests = List.copyOf(requests);
  }

  /** The same, with each request changed that way. */
  public Filling rewritten(UnaryOperator<String> rewrite) {
    return new Filling(requests.stream().map(rewrite).toList(), script);
  }

  /** The requests, with the SQL that empties the tables at the start of the first. */
  public List<String> after(String emptying) {
    if (requests.isEmpty()) {
      return List.of(emptying);
    }
    List<String> all = new ArrayList<>(requests);
    all.set(0, emptying + ";" + all.get(0));
    return all;
  }

  /** Empty unless the set-up only creates and fills tables, and the steps change only rows. */
  static Optional<Filling> of(RunOutline script) {
    if (!script.setupOnlyFillsTables() || !script.stepsKeepSchema()) {
      return Optional.empty();
    }
    List<String> requests = new ArrayList<>();
    boolean hasRows = false;
    for (List<Command> request : script.setup()) {
      List<String> inserts = new ArrayList<>();
      for (Command command : request) {
        if (SEES_ITS_SESSION.stream().anyMatch(command::has)) {
          return Optional.empty();
        }
        if (command.kind() == Command.Kind.ROWS) {
          inserts.add(command.sql());
          hasRows = true;
        } else if (command.hasRelativeTimeLiteral()
            // An index built over rows records their number, which a refill would not.
            || (hasRows && command.kind() == Command.Kind.CREATE_INDEX)) {
          return Optional.empty();
        }
      }
      if (!inserts.isEmpty()) {
        requests.add(String.join(";", inserts));
      }
    }
    return Optional.of(new Filling(requests, script));
  }
}
