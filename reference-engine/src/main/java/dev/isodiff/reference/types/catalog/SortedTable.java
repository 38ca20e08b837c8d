package dev.isodiff.reference.types.catalog;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A resource of tab-separated lines, sorted by the first field and parsed only where it is read.
 */
final class SortedTable {
  private final String resource;
  private final Map<String, List<String[]>> found = new ConcurrentHashMap<>();
  private volatile @Nullable String content;

  SortedTable(String resource) {
    this.resource = resource;
  }

  /** The fields of each line that has this first field. */
  List<String[]> rows(String key) {
    List<String[]> rows = found.get(key);
    if (rows == null) {
      rows = search(key);
      // Misses are not kept, since users can invent any number of names.
      if (!rows.isEmpty()) {
        found.put(key, rows);
      }
    }
    return rows;
  }

  private List<String[]> search(String key) {
    String text = content();
    int low = 0;
    int high = text.length();
    while (low < high) {
      int line = text.lastIndexOf('\n', (low + high) / 2 - 1) + 1;
      if (keyAt(text, line).compareTo(key) < 0) {
        low = text.indexOf('\n', line) + 1;
      } else {
        high = line;
      }
    }
    List<String[]> rows = new ArrayList<>();
    while (low < text.length() && keyAt(text, low).equals(key)) {
      int end = text.indexOf('\n', low);
      rows.add(text.substring(low, end).trim().split("\t", -1));
      low = end + 1;
    }
    return rows;
  }

  private static String keyAt(String text, int line) {
    return text.substring(line, text.indexOf('\t', line));
  }

  private String content() {
    String text = content;
    if (text == null) {
      try (InputStream in = SortedTable.class.getResourceAsStream(resource)) {
        byte[] bytes = Objects.requireNonNull(in, resource).readAllBytes();
        text = new String(bytes, StandardCharsets.ISO_8859_1);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      content = text;
    }
    return text;
  }
}
