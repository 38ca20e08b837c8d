package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.SortKey;
import dev.isodiff.reference.sql.tree.Window;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** OVER and the WINDOW clause. */
final class WindowParser {
  private static final Set<String> PARTS = Keywords.words("partition range rows groups");

  private WindowParser() {}

  static Window over(Tokens in) {
    return in.at("(")
        ? in.parenthesized(WindowParser::window)
        : new Window(NameParser.name(in), false, List.of(), List.of(), null);
  }

  static Map<String, Window> clause(Tokens in) {
    Map<String, Window> windows = new LinkedHashMap<>();
    for (boolean more = in.accept("window"); more; more = in.accept(",")) {
      String name = NameParser.name(in);
      in.expect("as");
      Window window = in.parenthesized(WindowParser::window);
      if ((window.base() != null && !windows.containsKey(window.base()))
          || windows.put(name, window) != null) {
        throw new Unsupported(
            "a window that is defined twice, or by one that is not defined before it");
      }
    }
    return windows;
  }

  private static Window window(Tokens in) {
    String base = in.atAny(PARTS) ? null : NameParser.optionalName(in);
    List<Expression> partition =
        in.acceptPhrase("partition", "by") ? in.list(ExpressionParser::expression) : List.of();
    List<SortKey> order = SortParser.orderBy(in);
    in.refuse("a frame of GROUPS", "groups");
    return new Window(
        base, true, partition, order, in.at("rows") || in.at("range") ? frame(in) : null);
  }

  private static Window.Extent frame(Tokens in) {
    boolean rows = in.either("rows", "range");
    boolean between = in.accept("between");
    long start = bound(in, rows);
    if (between) {
      in.expect("and");
    }
    long end = between ? bound(in, rows) : 0;
    in.refuse("EXCLUDE in a frame", "exclude");
    if (start == Long.MAX_VALUE || end == Long.MIN_VALUE || Long.signum(start) > Long.signum(end)) {
      throw new Unsupported("a frame that ends before it starts");
    }
    return new Window.Extent(rows, start, end);
  }

  private static long bound(Tokens in, boolean rows) {
    if (in.accept("current", "row")) {
      return 0;
    }
    if (in.accept("unbounded")) {
      return in.either("preceding", "following") ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    int offset = rows && in.peek().kind() == Token.Kind.INTEGER ? in.integer() : 0;
    if (offset == 0 || !(in.at("preceding") || in.at("following"))) {
      throw new Unsupported("a frame's offset other than a positive number of ROWS");
    }
    return in.either("preceding", "following") ? -offset : offset;
  }
}
