package dev.isodiff.reference.plpgsql;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.sql.tree.PlStatement;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.NoticeMessage;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.catalog.Builtins;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** RAISE, ASSERT and GET DIAGNOSTICS, and which handler takes an error. */
record Errors(Commands commands, Namespace names, Backend backend) {
  private static final String CLASS_SUFFIX = "000";

  /**
   * Models {@code exception_matches_conditions}. A code that ends in 000 stands for its whole
   * class.
   */
  static boolean handles(PlStatement.Handler handler, SqlError error) {
    return (handler.others()
            && !error.is(SqlState.QUERY_CANCELED)
            && !error.is(SqlState.ASSERT_FAILURE))
        || handler.states().stream()
            .anyMatch(
                state ->
                    state.equals(error.code())
                        || state.equals(error.code().substring(0, 2) + CLASS_SUFFIX));
  }

  void raise(PlStatement.Raise raise) {
    Map<String, String> options = new HashMap<>();
    if (raise.format() != null) {
      options.put("message", format(raise.format(), raise.arguments().iterator()));
    }
    raise
        .options()
        .forEach(
            (option, value) -> {
              String text = commands.text(value);
              if (text == null) {
                throw SqlState.NULL_VALUE_NOT_ALLOWED.error(
                    "RAISE statement option cannot be null");
              }
              options.put(option, text);
            });
    boolean fails = raise.level().equals("exception");
    String condition = raise.condition() != null ? raise.condition() : options.get("errcode");
    String code =
        condition != null ? codeOf(condition) : fails ? SqlState.RAISE_EXCEPTION.code() : "00000";
    String message = options.getOrDefault("message", condition != null ? condition : code);
    if (fails) {
      throw new SqlError(code, message, options.get("detail"), options.get("hint"));
    }
    if (options.containsKey("hint")) {
      throw new Unsupported("a notice with a HINT");
    }
    if (!raise.level().equals("debug") && !raise.level().equals("log")) {
      backend.notify(
          new NoticeMessage(
              NoticeMessage.Severity.valueOf(raise.level().toUpperCase(Locale.ROOT)),
              message,
              options.get("detail")));
    }
  }

  private String format(String format, Iterator<PlStatement.Fragment> arguments) {
    StringBuilder message = new StringBuilder();
    for (int i = 0; i < format.length(); i++) {
      if (format.startsWith("%%", i)) {
        message.append(format.charAt(i++));
      } else if (format.charAt(i) == '%') {
        message.append(Objects.requireNonNullElse(commands.text(arguments.next()), "<NULL>"));
      } else {
        message.append(format.charAt(i));
      }
    }
    return message.toString();
  }

  private static String codeOf(String condition) {
    if (condition.equals("00000")) {
      throw new Unsupported("RAISE of the SQLSTATE 00000");
    }
    if (condition.matches("[0-9A-Z]{5}")) {
      return condition;
    }
    return Builtins.statesOfCondition(condition).stream()
        .findFirst()
        .orElseThrow(
            () ->
                SqlState.UNDEFINED_OBJECT.error(
                    "unrecognized exception condition \"" + condition + "\""));
  }

  void check(PlStatement.Assert assertion) {
    if (!commands.holds(assertion.condition())) {
      String message = assertion.message() == null ? null : commands.text(assertion.message());
      throw SqlState.ASSERT_FAILURE.error(message == null ? "assertion failed" : message);
    }
  }

  /** Takes the error that is being handled. */
  void diagnose(PlStatement.GetDiagnostics get, @Nullable SqlError error) {
    if (get.stacked() && error == null) {
      throw SqlState.NO_ACTIVE_HANDLER.error(
          "GET STACKED DIAGNOSTICS cannot be used outside an exception handler");
    }
    for (PlStatement.Diagnostic wanted : get.items()) {
      Constant value;
      if (!get.stacked() && wanted.item().equals("row_count")) {
        value = new Constant(Type.BIGINT, commands.rowCount());
      } else if (get.stacked() && error != null && wanted.item().equals("returned_sqlstate")) {
        value = new Constant(Type.TEXT, error.code());
      } else if (get.stacked() && error != null && wanted.item().equals("message_text")) {
        value = new Constant(Type.TEXT, error.getMessage());
      } else {
        throw new Unsupported("GET DIAGNOSTICS of " + wanted.item().toUpperCase(Locale.ROOT));
      }
      names.assign(wanted.target(), value);
    }
  }
}
