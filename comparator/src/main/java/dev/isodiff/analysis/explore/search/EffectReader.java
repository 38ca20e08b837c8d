package dev.isodiff.analysis.explore.search;

import static java.util.Objects.requireNonNull;

import dev.isodiff.engine.access.Accesses;
import dev.isodiff.engine.access.SessionAccess;
import dev.isodiff.engine.access.TableAccess;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a probe saw into an {@link TurnEffect}.
 *
 * <p>Two things are left out of the state until a step is seen that could notice them: where a
 * table's rows are stored, and the order in which different tables got their times. If the states
 * so far were told apart too coarsely for such a step, the search has to start again.
 */
final class EffectReader {
  /** Locks by name are in no table, so they count as the rows of one more. */
  private static final String NAMED_LOCKS = "\0named locks";

  /** A time or a random token, in any spelling, has so many digits and colons in a row. */
  private static final int GENERATED_LENGTH = 8;

  private final Assumptions assumptions;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final BitSet ordered = new BitSet();
  private final BitSet writtenUnordered = new BitSet();
  private final BitSet holdingTimes = new BitSet();
  private final BitSet readAtEnd = new BitSet();
  private final Set<BitSet> readTogether = new HashSet<>();
  private boolean ordersStatementClocks;
  private boolean tooCoarse;

  EffectReader(Assumptions assumptions) {
    this.assumptions = assumptions;
    ordersStatementClocks = assumptions.clock() == Assumptions.Clock.PER_STATEMENT;
  }

  /** Whether the effects that it has given so far must be thrown away. */
  boolean isTooCoarse() {
    return tooCoarse;
  }

  /** The same, for a caller that then does so. */
  boolean takeTooCoarse() {
    boolean was = tooCoarse;
    tooCoarse = false;
    return was;
  }

  /** Whether the order in which single statements read the clock belongs to the state. */
  boolean ordersStatementClocks() {
    return ordersStatementClocks;
  }

  /** Whether a step may see the order in which one of those tables' rows are stored. */
  boolean isAnyOrdered(BitSet tables) {
    return ordered.intersects(tables);
  }

  TurnEffect read(Turn turn, boolean readsClockAtBegin) {
    Accesses accesses = requireNonNull(turn.accesses());
    List<TurnEffect.Part> parts = new ArrayList<>();
    BitSet tables = new BitSet();
    BitSet written = new BitSet();
    long sessions = 0;
    for (int index = 0; index < turn.moves().size(); index++) {
      Turn.Move move = turn.moves().get(index);
      SessionAccess access = accesses.sessions().get(index);
      TurnEffect.Part part = read(move, access);
      if (assumptions.clock() != Assumptions.Clock.NONE && !readsClockAtBegin) {
        watchForComparedTimes(move, access, part);
      }
      parts.add(part);
      tables.or(part.tables());
      written.or(part.written());
      sessions |= 1L << part.session();
    }
    boolean contended = parts.size() > 1 || parts.get(0).waits();
    String ssi = accesses.ssiState();
    return new TurnEffect(
        parts,
        new TurnEffect.Reach(parts.get(0).session(), sessions, tables, written, contended),
        turn.raced(),
        ssi == null ? null : Digest.builder().add(ssi).build());
  }

  /** Whether that turn, which need not have been observed, looks as that effect said it would. */
  boolean fits(Turn turn, TurnEffect effect) {
    if (turn.moves().size() != effect.parts().size()) {
      return false;
    }
    for (int index = 0; index < turn.moves().size(); index++) {
      Turn.Move move = turn.moves().get(index);
      TurnEffect.Part part = effect.parts().get(index);
      if (move.session() != part.session()
          || move.last() != part.last()
          || move.participant().status() != part.participant().status()
          || move.participant().failed() != part.participant().failed()
          || !Objects.equals(resultOf(move), part.result())) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Digest resultOf(Turn.Move move) {
    return isGenerated(move.result()) ? null : Digest.builder().add(move.result()).build();
  }

  private TurnEffect.Part read(Turn.Move move, SessionAccess access) {
    BitSet tables = new BitSet();
    BitSet written = new BitSet();
    Digest changes = Digest.NONE;
    boolean exact = !move.cautions().contains(Turn.Caution.HIDDEN_STATE);
    boolean mayStoreTime = false;
    for (TableAccess use : access.tables()) {
      int table = numberOf(use.table());
      tables.set(table);
      if (use.read() == TableAccess.Read.IN_STORED_ORDER) {
        order(table);
      }
      if (use.write().isPresent()) {
        TableAccess.Write write = use.write().get();
        written.set(table);
        exact &=
            write.exact()
                && !isGenerated(write.rows())
                && (write.placement() != null || !ordered.get(table));
        mayStoreTime |= mayHoldTime(write);
        changes = changes.plus(digestOf(table, write));
      }
    }
    if (move.cautions().contains(Turn.Caution.NAMED_LOCK)) {
      tables.set(numberOf(NAMED_LOCKS));
      written.set(numberOf(NAMED_LOCKS));
      exact = false;
    }
    Digest result = resultOf(move);
    return new TurnEffect.Part(
        move.session(),
        move.participant(),
        move.last(),
        result,
        exact ? changes : null,
        tables,
        written,
        access.snapshot(),
        access.underSsi(),
        access.transactionIds(),
        assumptions.clock() != Assumptions.Clock.NONE
            && (mayStoreTime
                || result == null
                || move.cautions().contains(Turn.Caution.READS_CLOCK)));
  }

  private Digest digestOf(int table, TableAccess.Write write) {
    Digest.Builder digest = Digest.builder().add(table).add(write.rows());
    if (ordered.get(table)) {
      digest.add(String.valueOf(write.placement()));
    } else {
      writtenUnordered.set(table);
    }
    return digest.build();
  }

  private void order(int table) {
    tooCoarse |= !ordered.get(table) && writtenUnordered.get(table);
    ordered.set(table);
  }

  /** Times in two tables can be compared only by a statement that reads both, or in a variable. */
  private void watchForComparedTimes(Turn.Move move, SessionAccess access, TurnEffect.Part part) {
    if (ordersStatementClocks) {
      return;
    }
    BitSet read = new BitSet();
    for (TableAccess use : access.tables()) {
      if (use.read() != TableAccess.Read.FOR_CONSTRAINT) {
        read.set(numberOf(use.table()));
      }
      if (use.write().filter(this::mayHoldTime).isPresent()) {
        holdingTimes.set(numberOf(use.table()));
      }
    }
    readTogether.add(read);
    boolean keepsTime =
        move.cautions().contains(Turn.Caution.KEEPS_RESULT)
            && (part.result() == null || move.cautions().contains(Turn.Caution.HIDDEN_STATE));
    if (keepsTime
        || hasTwoWithTimes(readAtEnd)
        || readTogether.stream().anyMatch(this::hasTwoWithTimes)) {
      ordersStatementClocks = true;
      tooCoarse = true;
    }
  }

  private boolean hasTwoWithTimes(BitSet tables) {
    return tables.stream().filter(holdingTimes::get).count() > 1;
  }

  private boolean mayHoldTime(TableAccess.Write write) {
    return (!write.exact() && write.rows().isEmpty()) || isGenerated(write.rows());
  }

  private boolean isGenerated(String text) {
    if (!assumptions.generatesValues()) {
      return false;
    }
    int run = 0;
    for (int index = 0; index < text.length() && run < GENERATED_LENGTH; index++) {
      char next = text.charAt(index);
      run = next == ':' || next == '.' || Character.digit(next, 16) >= 0 ? run + 1 : 0;
    }
    return run == GENERATED_LENGTH;
  }

  private int numberOf(String table) {
    Integer number = numbers.get(table);
    if (number == null) {
      number = numbers.size();
      numbers.put(table, number);
      if (assumptions.readAtEnd().test(table)) {
        readAtEnd.set(number);
        ordered.set(number, assumptions.readInOrderAtEnd());
      }
    }
    return number;
  }
}
