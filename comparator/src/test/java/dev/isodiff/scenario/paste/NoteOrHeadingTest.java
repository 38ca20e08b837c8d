package dev.isodiff.scenario.paste;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A comment on session B, above an unlabelled statement that follows one of A's. */
class NoteOrHeadingTest {
  private static String sessionBelow(String comment, String sql) {
    String text =
        "CREATE TABLE t (v int);\nA: BEGIN;\nB: UPDATE t SET v = 2;\nA: SELECT 1;\n-- %s\n%s;\nB: SELECT 2;\n"
            .formatted(comment, sql);
    return PasteReader.read("test", "test", "", text).script().steps().get(3).session();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Session B updates                                  | COMMIT             | A
          Session B updates the row later, so lock it now    | UPDATE t SET v = 3 | A
          Session B commits after this                       | COMMIT             | A
          Session B reads the old value, whatever we do here | SELECT 3           | A
          Session B: still blocked                           | UPDATE t SET v = 3 | A
          B: waits here                                      | COMMIT             | A
          B (the reporter) is waiting                        | UPDATE t SET v = 3 | A
          Session B - blocked until we commit                | COMMIT             | A
          From session B this is invisible                   | UPDATE t SET v = 3 | A
          Transaction B starts later                         | SELECT 3           | A
          Session B                                          | COMMIT             | B
          Session B (still blocked)                          | COMMIT             | B
          Session B: take the lock                           | UPDATE t SET v = 3 | B
          """)
  void onlyAHeadingHandsTheStatementOver(String comment, String sql, String session) {
    assertThat(sessionBelow(comment, sql)).isEqualTo(session);
  }

  @ParameterizedTest
  @CsvSource({
    "Session B updates, UPDATE t SET v = 3",
    "Session B commits, COMMIT",
    "Session B tries again, SELECT 3",
    "B: waits here, UPDATE t SET v = 3"
  })
  void aCommentThatMayBeAboutTheStatementIsRefused(String comment, String sql) {
    assertThatThrownBy(() -> sessionBelow(comment, sql))
        .hasMessageStartingWith("test:5: cannot tell whether");
  }
}
