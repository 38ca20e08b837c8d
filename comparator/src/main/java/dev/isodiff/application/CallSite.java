package dev.isodiff.application;

import java.util.Iterator;
import java.util.regex.Pattern;

/**
 * Where a call of the driver came from.
 *
 * @param line the application's own line, as a stack trace shows it
 * @param refillsIds whether Hibernate is fetching a block of ids, which it then keeps in memory
 */
public record CallSite(String line, boolean refillsIds) {
  private static final Pattern LIBRARY =
      Pattern.compile(
          "(java|javax|jakarta|jdk|sun|com\\.sun|kotlin|scala|dev\\.isodiff\\.application|com\\.zaxxer|io\\.agroal"
              + "|com\\.mchange|com\\.querydsl|io\\.micrometer|net\\.ttddyy"
              + "|org\\.(hibernate|springframework|jooq|jdbi|mybatis|apache|eclipse|jetbrains))\\..*|.*\\$\\$.*");

  private static final Pattern ID_CACHE =
      Pattern.compile("org\\.hibernate\\.id\\.enhanced\\.(?!Noop)\\w+Optimizer");

  static CallSite here() {
    return StackWalker.getInstance().walk(frames -> in(frames.iterator()));
  }

  private static CallSite in(Iterator<StackWalker.StackFrame> frames) {
    boolean refillsIds = false;
    while (frames.hasNext()) {
      StackWalker.StackFrame frame = frames.next();
      String type = frame.getClassName();
      if (!LIBRARY.matcher(type).matches()) {
        return new CallSite(frame.getFileName() + ":" + frame.getLineNumber(), refillsIds);
      }
      refillsIds |= ID_CACHE.matcher(type).matches();
    }
    return new CallSite("", refillsIds);
  }
}
