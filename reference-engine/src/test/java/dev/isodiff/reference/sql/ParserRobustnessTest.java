package dev.isodiff.reference.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ParserRobustnessTest {
  private static final String TOO_DEEP = "? nesting deeper than 200 levels";
  private static final String AWKWARD_CHARACTERS = "'\"\\$&eEuUx0_.-+*/()[],;: \n\0é\ud800";

  @Test
  void anyTextGivesATreeAnErrorOrARefusal() throws IOException {
    List<Corpus.Entry> entries = Corpus.entries();
    Random random = new Random(1);
    Set<Character> kindsOfVerdict = new HashSet<>();
    for (int round = 0; round < 30_000; round++) {
      String text = mutate(pick(entries, random).text(), pick(entries, random).text(), random);
      try {
        kindsOfVerdict.add(Corpus.verdict(text).charAt(0));
      } catch (RuntimeException bug) {
        throw new AssertionError(text, bug);
      }
    }
    assertThat(kindsOfVerdict).containsExactlyInAnyOrder('p', '!', '?');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT        | (               | 1        | )
          SELECT        | NOT             | a        | ''
          SELECT        | -               | a        | ''
          SELECT        | f(              | 1        | )
          SELECT        | (SELECT         | 1        | )
          SELECT        | CASE WHEN       | a        | THEN 1 END
          SELECT        | a::t(           | 1        | )
          SELECT        | ''              | 1        | + 1
          SELECT        | ''              | 1        | ::int
          SELECT        | (               | 1        | + 1 + 1 + 1 + 1)
          ''            | (               | SELECT 1 | )
          ''            | ''              | SELECT 1 | UNION SELECT 1
          ''            | ''              | SELECT 1 | INTERSECT SELECT 1
          ''            | WITH w AS (     | TABLE t  | ) TABLE w
          ''            | SELECT 1 OFFSET ( | SELECT 1 | )
          SELECT * FROM | ''              | t        | CROSS JOIN t
          SELECT * FROM | t JOIN          | t        | ON a
          SELECT * FROM | (SELECT * FROM  | t        | )
          """)
  void nestingIsRefusedBeforeTheStackRunsOut(String head, String open, String core, String close)
      throws Exception {
    int levels = 20;
    while (Corpus.verdict(nest(head, open, core, close, levels + 1)).equals(Corpus.PARSED)) {
      levels++;
      assertThat(levels).isLessThanOrEqualTo(Parser.DEEPEST_NESTING);
    }
    String deepest = nest(head, open, core, close, levels);
    String endless = nest(head, open, core, close, 5_000);

    assertThat(onOneMegabyteStack(() -> Parser.parse(deepest).equals(Parser.parse(deepest))))
        .isTrue();
    assertThat(onOneMegabyteStack(() -> Corpus.verdict(endless))).isEqualTo(TOO_DEEP);
  }

  @Test
  void chainsInsideChainsAddUp() {
    String chain = " + 1".repeat(150);

    assertThat(Corpus.verdict("SELECT (1" + chain + "), 1" + chain)).isEqualTo(Corpus.PARSED);
    assertThat(Corpus.verdict("SELECT (1" + chain + ")" + chain)).isEqualTo(TOO_DEEP);
  }

  @Test
  void listsAndJunctionsMayBeLong() {
    assertThat(Corpus.verdict("VALUES (0)" + ", (1)".repeat(10_000))).isEqualTo(Corpus.PARSED);
    assertThat(Corpus.verdict("SELECT a" + " OR b AND c".repeat(10_000))).isEqualTo(Corpus.PARSED);
  }

  private static String nest(String head, String open, String core, String close, int levels) {
    return head + " " + (open + " ").repeat(levels) + core + (" " + close).repeat(levels);
  }

  private static <T> T onOneMegabyteStack(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(null, task, "small stack", 1 << 20).start();
    return task.get();
  }

  private static String mutate(String text, String donor, Random random) {
    if (random.nextBoolean()) {
      int cut = random.nextInt(text.length());
      char extra = AWKWARD_CHARACTERS.charAt(random.nextInt(AWKWARD_CHARACTERS.length()));
      return text.substring(0, cut) + extra + (random.nextBoolean() ? text.substring(cut) : "");
    }
    List<String> words = new ArrayList<>(List.of(text.split(" ", -1)));
    int place = random.nextInt(words.size());
    if (random.nextBoolean()) {
      words.remove(place);
    }
    if (random.nextBoolean()) {
      words.add(place, pick(List.of(donor.split(" ", -1)), random));
    }
    return String.join(" ", words);
  }

  private static <T> T pick(List<T> items, Random random) {
    return items.get(random.nextInt(items.size()));
  }
}
