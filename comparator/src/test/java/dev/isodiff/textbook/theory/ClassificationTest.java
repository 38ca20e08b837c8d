package dev.isodiff.textbook.theory;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.textbook.BruteForce;
import dev.isodiff.textbook.Schedule;
import dev.isodiff.textbook.Schedules;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import net.jqwik.api.statistics.StatisticsReport.StatisticsReportMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassificationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          R1(x) R2(x)                             | [1, 2] |
          R2(y) R1(x)                             | [2, 1] |
          R1(y) W2(x) R1(x)                       | [2, 1] |
          R1(x) W2(X) W1(x)                       | [1, 2] |
          R1(A) R2(B) W1(B) W2(A)                 |        | [1, 2]
          R3(x) W2(x) R2(y) W1(y) R1(z) W3(z)     |        | [1, 3, 2]
          R1(x) W2(x) W1(x) A2                    | [1]    |
          W1(x) A1                                | []     |
          R1(staff) I2(staff.4) C2 R1(staff)      |        | [1, 2]
          R1(staff.1) I2(staff.4) C2 R1(staff.1)  | [1, 2] |
          W1(t.1) W2(t) R1(t.2)                   |        | [1, 2]
          """)
  void givesASerialOrderOrACycle(String text, String order, String cycle) {
    PrecedenceGraph graph = new PrecedenceGraph(Schedules.of(text));

    assertThat(graph.serialOrder().map(List::toString)).isEqualTo(Optional.ofNullable(order));
    assertThat(graph.cycle().map(List::toString)).isEqualTo(Optional.ofNullable(cycle));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          W1(x) R2(x) C2 C1           | false | false | false
          W1(x) R2(x) A1 C2           | false | false | false
          W1(x) R2(x) C1 C2           | true  | false | false
          W1(x) R2(x) A1 A2           | true  | false | false
          W1(x) W2(x) C1 C2           | true  | true  | false
          W1(x) C1 R2(x) W2(x) C2     | true  | true  | true
          W1(x) A1 R2(x) C2           | true  | true  | true
          R1(x) W2(x) R2(x) C2 C1     | true  | true  | true
          W1(x) W2(x) A2 R3(x) C3 C1  | false | false | false
          I1(t.4) R2(t) C2 C1         | false | false | false
          """)
  void judgesRecovery(String text, boolean recoverable, boolean cascadeless, boolean strict) {
    Recoverability recoverability = Classification.of(Schedules.of(text)).recoverability();

    assertThat(recoverability.unrecoverable().isEmpty()).isEqualTo(recoverable);
    assertThat(recoverability.cascading().isEmpty()).isEqualTo(cascadeless);
    assertThat(recoverability.notStrict().isEmpty()).isEqualTo(strict);
  }

  @Test
  void blindWritesCanBeViewSerializableDespiteACycle() {
    Classification classes = Classification.of(Schedules.of("R1(x) W2(x) W1(x) W3(x)"));

    assertThat(classes.graph().cycle()).contains(List.of(1, 2));
    assertThat(classes.view()).isEqualTo(new ViewVerdict.Equivalent(List.of(1, 2, 3)));
  }

  @Test
  void decidesSixteenTransactionsAndAdmitsWhereItGivesUp() {
    assertThat(Classification.of(tangledWithBystanders(16)).view())
        .isEqualTo(new ViewVerdict.NoOrder());
    assertThat(Classification.of(tangledWithBystanders(40)).view())
        .isEqualTo(new ViewVerdict.Undecided());
  }

  private static Schedule tangledWithBystanders(int transactions) {
    return Schedules.of(
        "R1(x) R2(x) W1(x) W2(x) "
            + IntStream.rangeClosed(3, transactions)
                .mapToObj(n -> "R" + n + "(y)")
                .collect(joining()));
  }

  @Property(seed = "1", tries = 2_000)
  @StatisticsReport(StatisticsReportMode.OFF)
  void verdictsEqualABruteForceSearch(@ForAll("schedules") Schedule schedule) {
    Classification classes = Classification.of(schedule);
    PrecedenceGraph graph = classes.graph();
    List<List<Integer>> conflictOrders = BruteForce.conflictEquivalentOrders(schedule);
    List<List<Integer>> viewOrders = BruteForce.viewEquivalentOrders(schedule);

    assertThat(graph.serialOrder().isEmpty()).isEqualTo(conflictOrders.isEmpty());
    assertThat(graph.cycle().isPresent()).isEqualTo(conflictOrders.isEmpty());
    graph.serialOrder().ifPresent(order -> assertThat(conflictOrders).contains(order));
    List<Integer> cycle = graph.cycle().orElse(List.of());
    for (int index = 0; index < cycle.size(); index++) {
      int from = cycle.get(index);
      int to = cycle.get((index + 1) % cycle.size());
      assertThat(graph.edges())
          .anyMatch(edge -> edge.from() == from && edge.to() == to && !edge.conflicts().isEmpty());
    }
    for (ViewVerdict verdict : List.of(classes.view(), new ViewSearch(schedule).verdict())) {
      if (verdict instanceof ViewVerdict.Equivalent equivalent) {
        assertThat(viewOrders).contains(equivalent.order());
      } else {
        assertThat(verdict).isEqualTo(new ViewVerdict.NoOrder());
        assertThat(viewOrders).isEmpty();
      }
    }
    Statistics.collect(conflictOrders.isEmpty(), viewOrders.isEmpty());
    Statistics.coverage(
        seen -> {
          seen.check(false, false).count(count -> count > 200);
          seen.check(true, true).count(count -> count > 200);
          seen.check(true, false).count(count -> count > 10);
        });
  }

  @Provide
  Arbitrary<Schedule> schedules() {
    return Schedules.random();
  }
}
