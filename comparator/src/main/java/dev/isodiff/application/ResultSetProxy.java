package dev.isodiff.application;

import java.lang.reflect.Method;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** Notes the values that the application reads, which are all that it learns from a query. */
final class ResultSetProxy extends JdbcProxy {
  private final ResultSet rows;
  private final Statement owner;
  private final StepRequest request;

  ResultSetProxy(StepGate gate, ResultSet rows, Statement owner, StepRequest request) {
    super(gate, rows);
    this.rows = rows;
    this.owner = owner;
    this.request = request;
    request.hasUnreadRows = true;
  }

  @Override
  @Nullable Object handle(Object proxy, Method method, Object[] arguments) throws SQLException {
    String name = method.getName();
    return switch (name) {
      case "getStatement" -> owner;
      case "setFetchSize" -> null;
      case "updateRow", "insertRow", "deleteRow", "refreshRow" ->
          gate.send(
              new StepRequest(
                  request.connection,
                  JdbcCall.of(JdbcCall.Kind.STATEMENT, "ResultSet." + name + "()"),
                  null),
              () -> forward(method, arguments));
      default -> read(method, arguments);
    };
  }

  private @Nullable Object read(Method method, Object[] arguments) throws SQLException {
    String name = method.getName();
    Object result = forward(method, arguments);
    if (name.equals("close")) {
      request.hasUnreadRows = false;
    } else if (name.equals("next")) {
      request.nextRow(Boolean.TRUE.equals(result));
    } else if (name.startsWith("get") && arguments.length > 0) {
      String column =
          arguments[0] instanceof Integer index
              ? rows.getMetaData().getColumnLabel(index)
              : arguments[0].toString();
      request.read(column, rows.wasNull() ? null : result);
    } else if (result instanceof Boolean || result instanceof Integer) {
      request.learn(result);
    }
    return result;
  }
}
