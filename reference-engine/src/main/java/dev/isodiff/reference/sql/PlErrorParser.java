package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.PlStatement;
import dev.isodiff.reference.sql.tree.PlStatement.Fragment;
import dev.isodiff.reference.types.catalog.Builtins;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The parts of PL/pgSQL that raise, name and describe errors. */
final class PlErrorParser {
  private static final Set<String> LEVELS =
      Keywords.words("debug log info notice warning exception");
  private static final Set<String> OPTIONS =
      Keywords.words("errcode message detail hint column constraint datatype table schema");

  private PlErrorParser() {}

  static PlStatement raise(Tokens in) {
    if (in.at(";")) {
      return new PlStatement.Reraise();
    }
    String level = in.atAny(LEVELS) ? in.next().text() : "exception";
    String format = null;
    String condition = null;
    List<Fragment> arguments = new ArrayList<>();
    if (in.peek().isString()) {
      format = in.string();
      while (in.accept(",")) {
        arguments.add(PlFragments.expression(in, ",", ";", "using"));
      }
      long wanted = format.replace("%%", "").chars().filter(each -> each == '%').count();
      if (wanted != arguments.size()) {
        throw PlFragments.syntaxError(
            "too "
                + (wanted > arguments.size() ? "few" : "many")
                + " parameters specified for RAISE");
      }
    } else if (!in.at("using")) {
      condition = in.at("sqlstate") ? null : in.peek().text();
      List<String> states = states(in);
      condition = condition == null ? states.get(0) : condition;
    }
    Map<String, Fragment> options = new LinkedHashMap<>();
    for (boolean more = in.accept("using"); more; more = in.accept(",")) {
      String option = in.take(in.atAny(OPTIONS));
      in.either("=", ":=");
      boolean repeats =
          option.equals("message") ? format != null : option.equals("errcode") && condition != null;
      if (options.put(option, PlFragments.expression(in, ",", ";")) != null || repeats) {
        throw new Unsupported("an option of RAISE given twice");
      }
    }
    return new PlStatement.Raise(level, condition, format, arguments, options);
  }

  /** Reads a condition's name, or SQLSTATE and a code. */
  static List<String> states(Tokens in) {
    if (in.accept("sqlstate")) {
      return List.of(in.take(in.peek().isString() && in.peek().text().matches("[0-9A-Z]{5}")));
    }
    String name = NameParser.label(in);
    List<String> states = Builtins.statesOfCondition(name);
    if (states.isEmpty()) {
      throw new PlFragments.Rejected(
          SqlState.UNDEFINED_OBJECT.error("unrecognized exception condition \"" + name + "\""));
    }
    return states;
  }

  static PlStatement diagnostics(Tokens in, PlNames names) {
    boolean stacked = !in.accept("current") && in.accept("stacked");
    in.expect("diagnostics");
    return new PlStatement.GetDiagnostics(
        stacked,
        in.list(
            unused -> {
              PlStatement.Target target = names.target(in);
              in.either("=", ":=");
              return new PlStatement.Diagnostic(target, NameParser.label(in));
            }));
  }
}
