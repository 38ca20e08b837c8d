package dev.isodiff.reference.system;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.settings.Settings;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.function.Overload;
import dev.isodiff.reference.types.function.Routine;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The functions for settings, sleeping, and who waits for whom. */
final class SessionFunctions {
  private static final double LONGEST_SLEEP_SECONDS = 86_400;

  private SessionFunctions() {}

  static List<Overload> named(String name) {
    return switch (name) {
      case "current_setting" ->
          List.of(
              stable(name, Type.TEXT, SessionFunctions::setting, Type.TEXT),
              stable(name, Type.TEXT, SessionFunctions::setting, Type.TEXT, Type.BOOLEAN));
      case "pg_relation_size" -> List.of(PageInspection.relationSize(name));
      case "set_config" -> List.of(setConfig(name));
      case "pg_trigger_depth" ->
          List.of(stable(name, Type.INTEGER, (none, backend) -> (long) backend.triggerDepth()));
      case "pg_backend_pid" ->
          List.of(stable(name, Type.INTEGER, (none, backend) -> (long) backend.pid()));
      case "pg_blocking_pids", "pg_safe_snapshot_blocking_pids" ->
          List.of(
              changing(
                  name,
                  Type.INTEGER.array(),
                  (pid, backend) ->
                      backend.blockersOf(((Long) pid[0]).intValue(), name.contains("safe")).stream()
                          .map(Integer::longValue)
                          .toList(),
                  Type.INTEGER));
      case "pg_sleep" -> List.of(changing(name, Type.VOID, SessionFunctions::sleep, Type.DOUBLE));
      default -> List.of();
    };
  }

  private static @Nullable Object setting(Object[] arguments, Backend backend) {
    String parameter = ((String) arguments[0]).toLowerCase(Locale.ROOT);
    String value = backend.show(parameter);
    if (value == null && (arguments.length == 1 || !(Boolean) arguments[1])) {
      throw Settings.unrecognized(parameter);
    }
    return value;
  }

  /** Not strict: a null value resets the parameter. */
  private static Overload setConfig(String name) {
    Routine.Scalar routine =
        (arguments, context) -> {
          if (!(arguments[0] instanceof String given)) {
            throw SqlState.NULL_VALUE_NOT_ALLOWED.error("SET requires parameter name");
          }
          Backend backend = (Backend) context;
          String parameter = given.toLowerCase(Locale.ROOT);
          backend.set(parameter, (String) arguments[1], Boolean.TRUE.equals(arguments[2]));
          return backend.show(parameter);
        };
    List<Type> parameters = List.of(Type.TEXT, Type.TEXT, Type.BOOLEAN);
    return new Overload(name, parameters, Type.TEXT, false, Volatility.VOLATILE, null, routine);
  }

  private static Object sleep(Object[] arguments, Backend backend) {
    double seconds = ((Number) arguments[0]).doubleValue();
    if (seconds > LONGEST_SLEEP_SECONDS) {
      throw new Unsupported("a sleep of more than a day");
    }
    if (seconds > 0) {
      backend.transaction().locker().task().sleep((long) Math.ceil(seconds * 1e6));
    }
    return SystemFunction.NOTHING;
  }

  private static Overload stable(
      String name, Type result, SystemFunction body, Type... parameters) {
    return SystemFunction.define(name, Volatility.STABLE, result, List.of(parameters), body);
  }

  private static Overload changing(
      String name, Type result, SystemFunction body, Type... parameters) {
    return SystemFunction.define(name, Volatility.VOLATILE, result, List.of(parameters), body);
  }
}
