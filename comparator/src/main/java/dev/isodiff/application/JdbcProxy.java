package dev.isodiff.application;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Stands between the application and one of the driver's objects. */
abstract class JdbcProxy implements InvocationHandler {
  private static final Object[] NO_ARGUMENTS = {};

  final StepGate gate;
  private final Object target;

  JdbcProxy(StepGate gate, Object target) {
    this.gate = gate;
    this.target = target;
  }

  final <T> T as(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(JdbcProxy.class.getClassLoader(), new Class<?>[] {type}, this));
  }

  abstract @Nullable Object handle(Object proxy, Method method, Object[] arguments)
      throws SQLException;

  @Override
  public final @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given)
      throws SQLException {
    Object[] arguments = given == null ? NO_ARGUMENTS : given;
    return switch (method.getName()) {
      case "equals" -> proxy == arguments[0];
      case "hashCode" -> System.identityHashCode(proxy);
      case "toString" -> target.toString();
      case "unwrap" -> unwrap(proxy, method, arguments);
      default -> handle(proxy, method, arguments);
    };
  }

  private @Nullable Object unwrap(Object proxy, Method method, Object[] arguments)
      throws SQLException {
    Class<?> wanted = (Class<?>) arguments[0];
    if (wanted.isInstance(proxy)) {
      return proxy;
    }
    Object unwrapped = forward(method, arguments);
    gate.noteUnwrapped(wanted);
    return unwrapped;
  }

  final @Nullable Object forward(Method method, Object[] arguments) throws SQLException {
    try {
      return method.invoke(target, arguments);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof SQLException failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      if (e.getCause() instanceof RuntimeException other) {
        throw other;
      }
      throw new SQLException(e.getCause());
    }
  }
}
