package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.UtilityStatement;
import java.util.Set;

/** DECLARE, FETCH, MOVE and CLOSE, after their first word. */
final class CursorParser {
  private static final Set<String> OTHER_OPTIONS =
      Keywords.words("binary scroll insensitive asensitive");
  private static final Set<String> OTHER_DIRECTIONS =
      Keywords.words("prior first last absolute relative backward - +");

  private CursorParser() {}

  static UtilityStatement declare(Tokens in) {
    String name = NameParser.name(in);
    in.acceptPhrase("no", "scroll");
    in.refuseAny("DECLARE ... ", OTHER_OPTIONS);
    in.expect("cursor");
    in.refuse("cursors WITH HOLD", "with");
    in.acceptPhrase("without", "hold");
    in.expect("for");
    return new UtilityStatement.DeclareCursor(name, QueryParser.query(in));
  }

  static UtilityStatement fetch(Tokens in, boolean move) {
    long count = 1;
    boolean onlyName = in.peek(1).is(";") || in.peek(1).kind() == Token.Kind.END;
    if (!onlyName && !in.accept("next")) {
      in.accept("forward");
      in.refuseAny("FETCH or MOVE ", OTHER_DIRECTIONS);
      count =
          in.accept("all")
              ? Long.MAX_VALUE
              : in.peek().kind() == Token.Kind.INTEGER ? in.integer() : 1;
    }
    if (count == 0) {
      throw new Unsupported("FETCH or MOVE 0");
    }
    if (!in.accept("from")) {
      in.accept("in");
    }
    return new UtilityStatement.Fetch(NameParser.name(in), count, move);
  }

  static UtilityStatement close(Tokens in) {
    return new UtilityStatement.CloseCursor(in.accept("all") ? null : NameParser.name(in));
  }
}
