package dev.isodiff.reference.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ParserVerdictTest {
  @Test
  void acceptsAndRejectsAsPostgresDoes() throws IOException {
    List<Corpus.Entry> recorded = Corpus.entries();

    assertThat(recorded)
        .isNotEmpty()
        .allSatisfy(entry -> assertThat(Corpus.verdict(entry.text())).isEqualTo(entry.verdict()));
  }

  @Test
  void textWithoutStatementsGivesNone() {
    assertThat(Parser.parse("")).isEmpty();
    assertThat(Parser.parse(" ; -- nothing\n/* at all */ ;")).isEmpty();
  }

  @Test
  void theEarlierOfTwoErrorsIsReported() {
    assertThat(Corpus.verdict("SELECT 1 2 'open"))
        .isEqualTo("! 42601 syntax error at or near \"2\"");
  }

  @Test
  void escapesThatMakeNoCharacterAreRefused() {
    assertThat(List.of("E'\\xff'", "E'\\0'", "E'\\u12'", "U&'\\D800'", "U&'\\+110000'"))
        .allSatisfy(
            literal -> assertThat(Corpus.verdict("SELECT " + literal)).startsWith("? escapes"));
  }
}
