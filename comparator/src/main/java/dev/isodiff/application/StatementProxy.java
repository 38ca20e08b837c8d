package dev.isodiff.application;

import java.lang.reflect.Method;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A statement as the application has it. Each execution is a step, and so is a whole batch. */
final class StatementProxy extends JdbcProxy {
  private final ConnectionProxy owner;
  private final Connection ownerProxy;
  private final DriverConnection connection;
  private final Statement statement;
  private final String template;
  private final Map<Integer, String> values = new HashMap<>();
  private final List<String> batch = new ArrayList<>();
  private @Nullable StepRequest latest;

  StatementProxy(
      ConnectionProxy owner,
      Connection ownerProxy,
      DriverConnection connection,
      Statement statement,
      String template) {
    super(owner.gate, statement);
    this.owner = owner;
    this.ownerProxy = ownerProxy;
    this.connection = connection;
    this.statement = statement;
    this.template = template;
  }

  @Override
  @Nullable Object handle(Object proxy, Method method, Object[] arguments) throws SQLException {
    String name = method.getName();
    if (name.equals("getConnection")) {
      return ownerProxy;
    }
    if (name.equals("setFetchSize")) {
      return null;
    }
    Object result =
        name.startsWith("execute") ? execute(method, arguments) : forward(method, arguments);
    note(method, arguments);
    if (result instanceof ResultSet rows && latest != null) {
      return new ResultSetProxy(gate, rows, (Statement) proxy, latest).as(ResultSet.class);
    }
    if (latest != null
        && method.getDeclaringClass() == CallableStatement.class
        && name.startsWith("get")) {
      latest.learn(result);
    }
    return result;
  }

  private void note(Method method, Object[] arguments) {
    switch (method.getName()) {
      case "addBatch" -> batch.add(sqlOf(arguments));
      case "clearBatch" -> batch.clear();
      case "clearParameters" -> values.clear();
      case "close" -> closeResults();
      default -> {
        if (method.getDeclaringClass() == PreparedStatement.class
            && arguments.length > 1
            && arguments[0] instanceof Integer index) {
          Object value = method.getName().equals("setNull") ? null : arguments[1];
          values.put(index, Literals.of(value, gate.dialect));
        }
      }
    }
  }

  private void closeResults() {
    if (latest != null) {
      latest.hasUnreadRows = false;
    }
  }

  private String sqlOf(Object[] arguments) {
    return arguments.length > 0
        ? (String) arguments[0]
        : Literals.fill(template, values, gate.dialect);
  }

  private @Nullable Object execute(Method method, Object[] arguments) throws SQLException {
    owner.requireOpen();
    boolean isBatch = method.getName().endsWith("Batch");
    List<String> statements = isBatch ? List.copyOf(batch) : List.of(sqlOf(arguments));
    if (statements.isEmpty()) {
      return forward(method, arguments);
    }
    if (isBatch) {
      batch.clear();
    }
    closeResults();
    String written =
        template.isEmpty() || arguments.length > 0 ? String.join("; ", statements) : template;
    StepRequest request =
        new StepRequest(
            connection,
            new JdbcCall(JdbcCall.Kind.STATEMENT, written, statements, CallSite.here()),
            statement);
    latest = request;
    return gate.send(
        request,
        () -> {
          Object result = forward(method, arguments);
          if (result instanceof ResultSet || Boolean.TRUE.equals(result)) {
            request.hasUnreadRows = true;
          } else {
            request.count(result instanceof Boolean ? statement.getUpdateCount() : result);
          }
          return result;
        });
  }
}
