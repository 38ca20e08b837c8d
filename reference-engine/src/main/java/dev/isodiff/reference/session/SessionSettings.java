package dev.isodiff.reference.session;

import dev.isodiff.reference.lock.Locker;
import dev.isodiff.reference.settings.Settings;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A session's parameters. SET is undone by a rollback, and SET LOCAL by a commit as well. */
final class SessionSettings implements Locker.Timeouts {
  /** The values in force, and those that a commit would leave. */
  record Values(Settings current, Settings lasting) {}

  private final Settings initial;

  /** Once set, a custom parameter never goes missing again: it turns empty. */
  private Set<String> customNames = Set.of();

  private Values values;

  SessionSettings(Settings initial) {
    this.initial = initial;
    this.values = new Values(initial, initial);
  }

  SessionSettings copy() {
    SessionSettings copy = new SessionSettings(initial);
    copy.customNames = customNames;
    copy.values = values;
    return copy;
  }

  Settings current() {
    return values.current;
  }

  boolean areInitial() {
    return customNames.isEmpty() && values.current.equals(initial);
  }

  Values save() {
    return values;
  }

  void restore(Values saved) {
    values = saved;
  }

  void commit() {
    if (!values.current.equals(values.lasting)) {
      values = new Values(values.lasting, values.lasting);
    }
  }

  @Nullable String show(String name) {
    String value = current().show(name);
    return value == null && customNames.contains(name) ? "" : value;
  }

  /** A null value stands for DEFAULT. */
  void set(String name, @Nullable String value, boolean local) {
    String text = value != null ? value : Objects.requireNonNullElse(initial.show(name), "");
    values =
        new Values(
            values.current.with(name, text),
            local ? values.lasting : values.lasting.with(name, text));
    if (initial.show(name) == null) {
      customNames =
          Stream.concat(customNames.stream(), Stream.of(name)).collect(Collectors.toSet());
    }
  }

  void resetAll() {
    values = new Values(initial, initial);
  }

  @Override
  public long lockTimeout() {
    return current().lockTimeout();
  }

  @Override
  public long deadlockTimeout() {
    return current().deadlockTimeout();
  }
}
