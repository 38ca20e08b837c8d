package dev.isodiff.textbook;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Schedules for tests: written out, or random on few enough items that they collide. */
public final class Schedules {
  private static final List<String> PLAIN =
      List.of("R%d(x)", "W%d(x)", "W%d(x)", "R%d(y)", "W%d(y)", "R%d(z)", "W%d(z)");
  private static final List<String> ON_A_TABLE =
      List.of(
          "R%d(t)",
          "R%d(t)",
          "W%d(t)",
          "R%d(t.1)",
          "W%d(t.1)",
          "R%d(t.2)",
          "W%d(t.2)",
          "I%d(t.3)",
          "R%d(t.3)",
          "I%d(t.4)",
          "W%d(x)");

  private Schedules() {}

  public static Schedule of(String text) {
    return ScheduleParser.read(text, "test", 1);
  }

  /** Up to five transactions, some of which commit or abort on the way. */
  public static Arbitrary<Schedule> random() {
    return Arbitraries.oneOf(randomFrom(PLAIN), randomFrom(ON_A_TABLE));
  }

  private record Draft(int transaction, String pattern) {}

  private static Arbitrary<Schedule> randomFrom(List<String> accesses) {
    List<String> patterns = new ArrayList<>(accesses);
    patterns.addAll(accesses);
    patterns.addAll(List.of("C%d", "C%d", "A%d"));
    return Combinators.combine(Arbitraries.of(1, 2, 3, 4, 5), Arbitraries.of(patterns))
        .as(Draft::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(18)
        .map(Schedules::withoutLateOperations);
  }

  private static Schedule withoutLateOperations(List<Draft> drafts) {
    Set<Integer> ended = new HashSet<>();
    StringBuilder text = new StringBuilder();
    for (Draft draft : drafts) {
      if (!ended.contains(draft.transaction())) {
        text.append(draft.pattern().formatted(draft.transaction())).append(' ');
      }
      if (!draft.pattern().contains("(")) {
        ended.add(draft.transaction());
      }
    }
    return of(text.toString());
  }
}
