package dev.isodiff.reference.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.Unsupported;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** The statements of statements.txt, and the notation for their verdicts. */
final class Corpus {
  static final String PARSED = "parsed";

  record Entry(String text, String verdict) {}

  private Corpus() {}

  static List<Entry> entries() throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (InputStream file = Corpus.class.getResourceAsStream("statements.txt")) {
      for (String line : new String(file.readAllBytes(), UTF_8).lines().toList()) {
        if (line.startsWith(" ")) {
          entries.add(new Entry(entries.remove(entries.size() - 1).text(), line.strip()));
        } else if (!line.isEmpty() && !line.startsWith("#")) {
          entries.add(new Entry(line, PARSED));
        }
      }
    }
    return entries;
  }

  static String verdict(String text) {
    try {
      Parser.parse(text);
      return PARSED;
    } catch (SqlError error) {
      return "! " + error.code() + " " + error.getMessage();
    } catch (Unsupported unsupported) {
      return "? " + unsupported.construct();
    }
  }
}
