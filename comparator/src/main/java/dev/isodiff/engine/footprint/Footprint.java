package dev.isodiff.engine.footprint;

import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.outline.Command;
import dev.isodiff.scenario.outline.Command.Kind;
import dev.isodiff.scenario.outline.RunOutline;
import java.util.Optional;

/**
 * What a script can touch, and so what its runs may reuse.
 *
 * @param filling present if emptying the tables and filling them again restores the set-up's state
 * @param keepsSessions whether a connection is as good as new once its transaction has ended
 * @param tiesSessionsToTables whether a connection that is not reset could tell refilled tables
 *     from new ones
 * @param usesNamedLocks whether it takes advisory locks or calls {@code GET_LOCK}
 * @param usesTransactionIds whether it gives transactions ids for a two-phase commit
 * @param seesServer whether it may look at, or disturb, what lies outside its scratch space
 * @param leavesTraces whether it may leave something behind that no reset removes
 * @param baseline present for a large set-up, of which a run touches only a part
 */
public record Footprint(
    Optional<Filling> filling,
    boolean keepsSessions,
    boolean tiesSessionsToTables,
    boolean usesNamedLocks,
    boolean usesTransactionIds,
    boolean seesServer,
    boolean leavesTraces,
    Optional<BaselinePlan> baseline) {
  public static Footprint of(RunOutline script) {
    boolean leavesTraces = script.has(Kind.UNKNOWN) || script.has(Trait.LEAVES_TRACES);
    boolean seesServer =
        !script.commands().allMatch(Command::isTransparent)
            || script.has(Kind.SERVER)
            || script.has(Trait.SEES_SERVER)
            || script.has(Trait.SPANS_DATABASES);
    // What looks at the server's insides could also tell a refilled table from a new one.
    Optional<Filling> filling = seesServer || leavesTraces ? Optional.empty() : Filling.of(script);
    boolean usesNamedLocks = script.has(Trait.NAMED_LOCK);
    boolean changesSettings = script.has(Kind.SESSION);
    boolean remembersNumbers = script.has(Trait.LAST_NUMBER);
    boolean keepsSessions =
        filling.isPresent()
            && !changesSettings
            && !usesNamedLocks
            && !remembersNumbers
            && !script.has(Trait.ROW_COUNT)
            && !script.has(Trait.USER_VARIABLE);
    // A foreign key's checks keep the plans that they made under earlier settings.
    boolean tied = remembersNumbers || (changesSettings && script.has(Trait.FOREIGN_KEY));
    return new Footprint(
        filling,
        keepsSessions,
        tied,
        usesNamedLocks,
        script.has(Trait.TWO_PHASE),
        seesServer,
        leavesTraces,
        Optional.empty());
  }

  /** For those requests and any others, sent in any way and any number of times. */
  public static Footprint anything(RunOutline known) {
    return new Footprint(
        Optional.empty(),
        false,
        true,
        true,
        known.has(Trait.TWO_PHASE),
        true,
        true,
        Optional.empty());
  }

  /**
   * The filling, unless sessions that stay connected from run to run could tell it from a set-up.
   */
  public Optional<Filling> fillingUnderLiveSessions() {
    return tiesSessionsToTables ? Optional.empty() : filling;
  }

  /** The same, for a script whose set-up has to run in full each time. */
  public Footprint withoutRefill() {
    return new Footprint(
        Optional.empty(),
        false,
        true,
        usesNamedLocks,
        usesTransactionIds,
        seesServer,
        leavesTraces,
        Optional.empty());
  }

  /**
   * The same with that plan. What a set-up leaves behind does no harm where its scratch space
   * serves no other.
   */
  Footprint withBaseline(BaselinePlan plan) {
    return new Footprint(
        Optional.empty(),
        false,
        true,
        usesNamedLocks,
        usesTransactionIds,
        seesServer,
        leavesTraces && !plan.restorable(),
        Optional.of(plan));
  }
}
