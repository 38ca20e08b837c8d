package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.DdlStatement.TriggerEvent;
import dev.isodiff.reference.sql.tree.Expression;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** CREATE TRIGGER and DROP TRIGGER. */
final class TriggerParser {
  private static final Set<String> EVENTS = Keywords.words("insert update delete truncate");

  private TriggerParser() {}

  static DdlStatement create(Tokens in, boolean orReplace) {
    boolean constraint = in.accept("constraint");
    in.expect("trigger");
    if (constraint && orReplace) {
      throw new Unsupported("CREATE OR REPLACE CONSTRAINT TRIGGER");
    }
    String name = NameParser.name(in);
    in.refuse("INSTEAD OF triggers", "instead");
    boolean before = !constraint && in.accept("before");
    if (!before) {
      in.expect("after");
    }
    Set<TriggerEvent> events = EnumSet.noneOf(TriggerEvent.class);
    List<String> columns = List.of();
    do {
      TriggerEvent event = TriggerEvent.valueOf(in.take(in.atAny(EVENTS)).toUpperCase(Locale.ROOT));
      if (!events.add(event)) {
        throw new Unsupported("a trigger's event given twice");
      }
      if (event == TriggerEvent.UPDATE && in.accept("of")) {
        columns = in.list(NameParser::name);
      }
    } while (in.accept("or"));
    in.expect("on");
    String table = NameParser.relation(in);
    in.refuse("CREATE TRIGGER ... FROM", "from");
    Constraint.Deferral deferral = constraint ? ConstraintParser.triggerDeferral(in) : null;
    Map<Boolean, String> transition =
        !constraint && in.accept("referencing") ? transitionTables(in) : Map.of();
    boolean forEachRow = constraint;
    if (constraint) {
      in.expect("for", "each", "row");
    } else if (in.accept("for")) {
      in.accept("each");
      forEachRow = in.either("row", "statement");
    }
    Expression when = in.accept("when") ? in.parenthesized(ExpressionParser::expression) : null;
    in.expect("execute");
    in.either("function", "procedure");
    return new DdlStatement.CreateTrigger(
        name,
        orReplace,
        table,
        before,
        events,
        columns,
        deferral,
        transition.get(true),
        transition.get(false),
        forEachRow,
        when,
        NameParser.function(in),
        in.possiblyEmptyParenthesizedList(TriggerParser::argument));
  }

  /** The names, by whether they are for the old rows. */
  private static Map<Boolean, String> transitionTables(Tokens in) {
    Map<Boolean, String> names = new HashMap<>();
    do {
      boolean old = in.either("old", "new");
      in.refuse("REFERENCING a row", "row");
      in.expect("table");
      in.accept("as");
      String name = NameParser.name(in);
      if (names.containsValue(name) || names.put(old, name) != null) {
        throw new Unsupported("a transition table given twice");
      }
    } while (in.at("old") || in.at("new"));
    return names;
  }

  private static String argument(Tokens in) {
    return in.peek().kind() == Token.Kind.INTEGER
        ? Integer.toString(in.integer())
        : in.take(in.peek().isNumber() || in.peek().isString() || in.peek().isLabel());
  }

  static DdlStatement drop(Tokens in) {
    boolean ifExists = OptionParser.ifExists(in);
    String name = NameParser.name(in);
    in.expect("on");
    DdlStatement drop = new DdlStatement.DropTrigger(name, NameParser.relation(in), ifExists);
    // Nothing depends on a trigger.
    OptionParser.cascade(in);
    return drop;
  }
}
