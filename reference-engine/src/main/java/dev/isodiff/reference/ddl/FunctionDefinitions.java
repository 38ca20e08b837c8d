package dev.isodiff.reference.ddl;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.Parameters;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Schema;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Invoke;
import dev.isodiff.reference.sql.Parser;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.Definition;
import dev.isodiff.reference.sql.tree.Statement;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.Message;
import dev.isodiff.reference.types.Kind;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.cast.Casts;
import dev.isodiff.reference.types.cast.Coercion;
import dev.isodiff.reference.types.function.Functions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** CREATE FUNCTION and DROP FUNCTION. */
record FunctionDefinitions(Backend backend) {
  void create(Definition.CreateFunction statement) {
    Schema schema = backend.schema();
    String name = statement.name();
    if (Functions.exists(name)
        || schema.isBeingCreated(
            other -> other instanceof CatalogObject.SqlFunction && other.name().equals(name))) {
      throw new Unsupported("a second function named " + name);
    }
    List<Type> parameters =
        statement.parameters().stream()
            .map(each -> Binder.typeOf(each.type(), backend.schema()))
            .toList();
    Map<String, Type> columns = resultColumns(statement);
    List<String> resultNames = List.copyOf(columns.keySet());
    List<Type> results = List.copyOf(columns.values());
    CatalogObject.SqlFunction old = matching(name, parameters).stream().findFirst().orElse(null);
    if (old != null && !statement.orReplace()) {
      throw SqlState.DUPLICATE_FUNCTION.error(
          "function \"" + name + "\" already exists with same argument types");
    }
    if (old != null
        && (!old.results().equals(results)
            || old.declaration().returnsSet() != statement.returnsSet())) {
      throw SqlState.INVALID_FUNCTION_DEFINITION.error(
          "cannot change return type of existing function");
    }
    CatalogObject.SqlFunction function =
        new CatalogObject.SqlFunction(
            old != null ? old.oid() : schema.assignOid(),
            statement,
            parameters,
            resultNames,
            results,
            bodyOf(statement));
    if (old != null) {
      schema.replace(function);
    } else {
      schema.create(function);
    }
    check(function);
  }

  private Map<String, Type> resultColumns(Definition.CreateFunction statement) {
    Map<String, Type> columns = new LinkedHashMap<>();
    statement
        .tableColumns()
        .forEach(
            each ->
                columns.put(
                    requireNonNull(each.name()), Binder.typeOf(each.type(), backend.schema())));
    if (backend.schema().find(statement.returnType().name())
        instanceof CatalogObject.StoredTable table) {
      table.definition().columns().stream()
          .filter(each -> !each.isDropped())
          .forEach(each -> columns.put(each.name(), each.type()));
    }
    return columns.isEmpty()
        ? Map.of(statement.name(), Binder.typeOf(statement.returnType(), backend.schema()))
        : columns;
  }

  private static List<DataStatement> bodyOf(Definition.CreateFunction statement) {
    List<DataStatement> body = new ArrayList<>();
    for (Statement each : Parser.parse(statement.body())) {
      if (!(each instanceof DataStatement data)) {
        throw new Unsupported("a function that does more than read and change rows");
      }
      body.add(data);
    }
    return body;
  }

  /** Binds the body once, which finds its mistakes and locks its tables. */
  private void check(CatalogObject.SqlFunction function) {
    Parameters nulls =
        new Parameters(
            function.parameters().stream().map(Constant::nullOf).toList(), function.declaration());
    List<Type> last = List.of();
    for (DataStatement statement : function.body()) {
      last = Binder.bind(statement, nulls, backend).producer().output().types();
    }
    List<Type> given = last;
    List<Type> results = function.results();
    boolean fits =
        given.size() == results.size()
            && IntStream.range(0, given.size())
                .allMatch(
                    i -> Casts.find(given.get(i), results.get(i), Coercion.ASSIGNMENT) != null);
    if (!fits && !results.equals(List.of(Type.VOID))) {
      throw SqlState.INVALID_FUNCTION_DEFINITION.error(
          "return type mismatch in function declared to return "
              + (results.size() == 1 ? results.get(0).displayName() : "record"));
    }
  }

  void drop(Definition.DropFunction statement) {
    Removal removal = new Removal(backend);
    String subject = null;
    for (Definition.Signature signature : statement.functions()) {
      List<Type> types =
          signature.parameterTypes() == null
              ? null
              : signature.parameterTypes().stream()
                  .map(type -> Binder.typeOf(type, backend.schema()))
                  .toList();
      List<CatalogObject.SqlFunction> found = matching(signature.name(), types);
      if (found.size() > 1) {
        throw SqlState.AMBIGUOUS_FUNCTION.error(
            "function name \"" + signature.name() + "\" is not unique");
      }
      if (found.size() == 1) {
        if (backend.schema().all(CatalogObject.StoredTable.class).stream()
            .anyMatch(
                table ->
                    table
                        .definition()
                        .computes(
                            part ->
                                part instanceof Invoke call
                                    && call.overload().name().equals(signature.name())))) {
          throw new Unsupported("dropping a function that a default or a constraint uses");
        }
        removal.add(found.get(0));
        subject = describe(signature.name(), found.get(0).parameters(), Type::displayName);
      } else if (statement.ifExists()) {
        String described =
            describe(
                signature.name(),
                Objects.requireNonNullElse(types, List.of()),
                FunctionDefinitions::asParsed);
        backend.notify(Message.notice(described + " does not exist, skipping"));
      } else {
        throw types != null
            ? Functions.undefined(signature.name(), types)
            : SqlState.UNDEFINED_FUNCTION.error(
                "could not find a function named \"" + signature.name() + "\"");
      }
    }
    removal.run(statement.functions().size() == 1 ? subject : null, statement.cascade());
  }

  private static String describe(String name, List<Type> types, Function<Type, String> spelling) {
    return types.stream()
        .map(spelling)
        .collect(Collectors.joining(",", "function " + name + "(", ")"));
  }

  /** The grammar turns the standard's type names into qualified ones. */
  private static String asParsed(Type type) {
    boolean standard = !type.displayName().equals(type.catalogName()) || type.is(Kind.NUMERIC);
    return (standard ? "pg_catalog." : "") + type.catalogName();
  }

  private List<CatalogObject.SqlFunction> matching(String name, @Nullable List<Type> parameters) {
    return backend.schema().all(CatalogObject.SqlFunction.class).stream()
        .filter(
            each ->
                each.name().equals(name)
                    && (parameters == null || each.parameters().equals(parameters)))
        .toList();
  }
}
