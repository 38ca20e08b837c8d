package dev.isodiff.textbook.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.textbook.BruteForce;
import dev.isodiff.textbook.Operation;
import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.Schedules;
import dev.isodiff.textbook.theory.Classification;
import dev.isodiff.textbook.theory.Recoverability;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import net.jqwik.api.statistics.StatisticsReport.StatisticsReportMode;

@PropertyDefaults(tries = 1_500)
@StatisticsReport(StatisticsReportMode.OFF)
class ProtocolPropertiesTest {
  private static final Set<Protocol> SERIALIZING =
      EnumSet.complementOf(EnumSet.range(Protocol.READ_UNCOMMITTED, Protocol.REPEATABLE_READ));

  @Provide
  Arbitrary<Schedule> schedules() {
    return Schedules.random();
  }

  @Property(seed = "2")
  void whatCommitsIsConflictSerializable(@ForAll("schedules") Schedule schedule) {
    for (Protocol protocol : SERIALIZING) {
      Schedule result = protocol.simulate(schedule).result();
      Recoverability recovery = Classification.of(result).recoverability();

      assertThat(BruteForce.conflictEquivalentOrders(result)).as(protocol.id()).isNotEmpty();
      if (protocol == Protocol.TIMESTAMP) {
        assertThat(recovery.unrecoverable()).isEmpty();
        assertThat(BruteForce.conflictEquivalentOrders(result)).contains(result.committed());
      } else {
        assertThat(recovery.notStrict()).as(protocol.id()).isEmpty();
      }
    }
    often(BruteForce.conflictEquivalentOrders(schedule).isEmpty());
  }

  /** Waits that all point one way in age can form no cycle. */
  @Property(seed = "3")
  void waitDieAndWoundWaitNeverDeadlock(@ForAll("schedules") Schedule schedule) {
    for (Protocol protocol : List.of(Protocol.WAIT_DIE, Protocol.WOUND_WAIT)) {
      for (ProtocolTrace.TraceStep traceStep : protocol.simulate(schedule).steps()) {
        for (ProtocolState.Request request : ((ProtocolState.Locks) traceStep.state()).waiting()) {
          int waiter = schedule.timestamp(request.lock().transaction());
          assertThat(request.blockers())
              .isNotEmpty()
              .allMatch(
                  holder ->
                      (waiter < schedule.timestamp(holder)) == (protocol == Protocol.WAIT_DIE));
        }
      }
      assertThat(protocol.simulate(schedule).aborted())
          .doesNotContain(schedule.transactions().get(0));
    }
    often(!Protocol.TWO_PHASE_LOCKING.simulate(schedule).aborted().isEmpty());
  }

  @Property(seed = "4")
  void everyTransactionRunsWholeAndInOrderUnlessAborted(@ForAll("schedules") Schedule schedule) {
    for (Protocol protocol : Protocol.values()) {
      ProtocolTrace trace = protocol.simulate(schedule);
      List<Operation> ran =
          trace.events().stream()
              .filter(ProtocolEvent.Executed.class::isInstance)
              .map(ProtocolEvent::operation)
              .toList();
      for (int transaction : schedule.transactions()) {
        List<Operation> asked = of(transaction, schedule.operations());
        List<Operation> done = of(transaction, ran);

        assertThat(done).isEqualTo(asked.subList(0, done.size()));
        assertThat(done.size() < asked.size()).isEqualTo(trace.aborted().contains(transaction));
      }
    }
  }

  @Property(seed = "5")
  void noLevelShowsAPhenomenonThatTheStandardForbids(@ForAll("schedules") Schedule schedule) {
    Set<Phenomenon> atRepeatableRead = Phenomenon.in(Protocol.REPEATABLE_READ.simulate(schedule));

    assertThat(Phenomenon.in(Protocol.READ_COMMITTED.simulate(schedule)))
        .doesNotContain(Phenomenon.DIRTY_READ);
    assertThat(atRepeatableRead).isSubsetOf(Phenomenon.PHANTOM_READ);
    assertThat(Phenomenon.in(Protocol.SERIALIZABLE.simulate(schedule))).isEmpty();
    often(!Phenomenon.in(Protocol.READ_UNCOMMITTED.simulate(schedule)).isEmpty());
  }

  private static List<Operation> of(int transaction, List<Operation> operations) {
    return operations.stream().filter(operation -> operation.transaction() == transaction).toList();
  }

  /** Fails the property if the random schedules are too tame to put it to the test. */
  private static void often(boolean hard) {
    Statistics.collect(hard);
    Statistics.coverage(seen -> seen.check(true).percentage(share -> share > 10));
  }
}
