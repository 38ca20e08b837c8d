package dev.isodiff.scenario.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isodiff.scenario.LogFormat;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.ScriptLimits;
import dev.isodiff.scenario.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;

/** Streams a log's lines. A lone carriage return is data, and a line's length is bounded. */
final class LogLines {
  private static final int BUFFER = 1 << 16;

  private LogLines() {}

  static void feed(String file, InputStream input, LogFormat.Reader reader) {
    Reader text = new InputStreamReader(input, UTF_8);
    char[] buffer = new char[BUFFER];
    StringBuilder line = new StringBuilder();
    int number = 1;
    boolean endsInReturn = false;
    try {
      for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
        for (int at = 0; at < count; at++) {
          if (buffer[at] != '\n') {
            line.append(buffer[at]);
            continue;
          }
          boolean hasReturn = !line.isEmpty() && line.charAt(line.length() - 1) == '\r';
          endsInReturn |= number == 1 && hasReturn;
          int start = number == 1 && line.indexOf("\uFEFF") == 0 ? 1 : 0;
          reader.take(
              number++, line.substring(start, line.length() - (endsInReturn && hasReturn ? 1 : 0)));
          line.setLength(0);
        }
        if (line.length() > ScriptLimits.LOG_ENTRY_CHARACTERS) {
          throw ScriptLimits.logEntryTooLong(file, number);
        }
        if (number > ScriptLimits.LOG_LINES) {
          throw new ScriptException(
              file,
              number,
              "more than the limit of " + ScriptLimits.LOG_LINES + " lines; cut the log");
        }
      }
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
    if (!line.isEmpty()) {
      reader.take(number, line.toString());
    }
    reader.finish();
  }
}
