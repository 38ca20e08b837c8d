package dev.isodiff.reference.settings;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.transaction.IsolationLevel;
import dev.isodiff.reference.transaction.TransactionCharacteristics;
import dev.isodiff.reference.types.time.TimeZones;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The values of all parameters. Immutable, so that a savepoint can keep the old ones. */
public final class Settings {
  public static final Settings INITIAL = new Settings(Map.of());

  private static final Map<Map<String, String>, Settings> STARTING = new ConcurrentHashMap<>();

  private final Map<String, String> changed;
  private final long lockTimeout;
  private final long statementTimeout;
  private final long deadlockTimeout;
  private final TransactionCharacteristics transactionDefaults;

  private Settings(Map<String, String> changed) {
    this.changed = changed;
    lockTimeout = microseconds(Parameter.LOCK_TIMEOUT);
    statementTimeout = microseconds(Parameter.STATEMENT_TIMEOUT);
    deadlockTimeout = microseconds(Parameter.DEADLOCK_TIMEOUT);
    transactionDefaults =
        new TransactionCharacteristics(
            IsolationLevel.named(text(Parameter.DEFAULT_TRANSACTION_ISOLATION)).orElseThrow(),
            isOn(Parameter.DEFAULT_TRANSACTION_READ_ONLY),
            isOn(Parameter.DEFAULT_TRANSACTION_DEFERRABLE));
  }

  /** The settings of a new session. Sessions start alike again and again, so they are kept. */
  public static Settings starting(Map<String, String> parameters) {
    return STARTING.computeIfAbsent(
        parameters,
        given -> {
          Settings settings = INITIAL;
          for (Map.Entry<String, String> entry : given.entrySet()) {
            settings = settings.with(entry.getKey(), entry.getValue());
          }
          return settings;
        });
  }

  /** Takes the name in lower case, and the value as the user wrote it. */
  public Settings with(String name, String value) {
    Map<String, String> next = new HashMap<>(changed);
    next.put(name, isCustom(name) ? value : known(name).normalize(value));
    return new Settings(next);
  }

  /** Null if there is no such parameter. */
  public @Nullable String show(String name) {
    boolean builtIn =
        Parameter.named(name) != null || (!isCustom(name) && ParameterNames.includes(name));
    return builtIn ? text(known(name)) : changed.get(name);
  }

  public String text(Parameter parameter) {
    return changed.getOrDefault(parameter.id(), parameter.initial());
  }

  public boolean isOn(Parameter parameter) {
    return text(parameter).equals("on");
  }

  public double number(Parameter parameter) {
    return Double.parseDouble(text(parameter));
  }

  public long lockTimeout() {
    return lockTimeout;
  }

  public long statementTimeout() {
    return statementTimeout;
  }

  public long deadlockTimeout() {
    return deadlockTimeout;
  }

  public TransactionCharacteristics transactionDefaults() {
    return transactionDefaults;
  }

  public ZoneId timeZone() {
    String name = text(Parameter.TIMEZONE);
    return name.equals("UTC") ? ZoneOffset.UTC : TimeZones.named(name);
  }

  /** The parameters that were set and that can change a plan. */
  public Map<String, String> affectingPlans() {
    Map<String, String> relevant = Map.of();
    for (Map.Entry<String, String> entry : changed.entrySet()) {
      if (entry.getKey().startsWith("enable_") || entry.getKey().endsWith("_cost")) {
        relevant = new HashMap<>(relevant);
        relevant.put(entry.getKey(), entry.getValue());
      }
    }
    return relevant;
  }

  private long microseconds(Parameter parameter) {
    return (long) (ValueSyntax.milliseconds(text(parameter)) * 1000);
  }

  public static SqlError unrecognized(String name) {
    return SqlState.UNDEFINED_OBJECT.error("unrecognized configuration parameter \"" + name + "\"");
  }

  private static boolean isCustom(String name) {
    return name.indexOf('.') >= 0;
  }

  private static Parameter known(String name) {
    Parameter parameter = Parameter.named(name);
    if (parameter == null) {
      throw ParameterNames.includes(name)
          ? new Unsupported("the parameter " + name)
          : unrecognized(name);
    }
    return parameter;
  }
}
