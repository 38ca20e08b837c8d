package dev.isodiff.report.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TerminalTest {
  private final StringWriter printed = new StringWriter();
  private final PrintWriter out = new PrintWriter(printed);

  @Test
  void columnsLineUpBehindWideAndCombiningCharacters() {
    TextTable table = new TextTable(List.of("name", "n"));
    table.addPlain(List.of("漢字漢", "1"));
    table.addPlain(List.of("e\u0301", "2"));
    table.print(new Terminal(out, 80, false));

    assertThat(printed.toString().lines())
        .containsExactly("name    n", "──────  ─", "漢字漢  1", "e\u0301       2");
  }

  @Test
  void aTableWrapsToTheWidthAndLosesNothing() {
    TextTable table = new TextTable(List.of("a", "b"));
    table.addPlain(List.of("x".repeat(90), "word ".repeat(30)));
    table.print(new Terminal(out, 40, false));

    assertThat(printed.toString().lines()).allMatch(line -> line.length() <= 40);
    assertThat(printed.toString().chars().filter(c -> c == 'x')).hasSize(90);
    assertThat(printed.toString().split("word", -1)).hasSize(31);
  }

  @Test
  void controlCharactersAreShownAndNotObeyed() {
    new Terminal(out, 80, false).paragraph("\u001b[2Ja\rb\u009bc\u202Ed", Style.PLAIN);

    assertThat(printed.toString().strip()).isEqualTo("␛[2Ja␍b\uFFFDc\uFFFDd");
  }

  @Test
  void colourNeedsATerminalAndTheUsersConsent() {
    assertThat(Terminal.of(out, true, Map.of("COLUMNS", "90")))
        .isEqualTo(new Terminal(out, 90, true));
    assertThat(Terminal.of(out, true, Map.of("COLUMNS", "90", "NO_COLOR", "1")).colour()).isFalse();
    assertThat(Terminal.of(out, false, Map.of()).colour()).isFalse();
  }

  @Test
  void progressIsDrawnOnATerminalOnly() {
    try (ProgressBar bar = new ProgressBar(out, false, Map.of())) {
      bar.show(1, 2, "first");
    }
    assertThat(printed.toString()).isEmpty();

    try (ProgressBar bar = new ProgressBar(out, true, Map.of("COLUMNS", "80"))) {
      bar.show(1, 2, "first");
    }
    assertThat(printed.toString()).contains("1/2 first").endsWith("\r\u001b[K");
  }
}
