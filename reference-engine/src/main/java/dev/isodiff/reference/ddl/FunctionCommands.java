package dev.isodiff.reference.ddl;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.Clause;
import dev.isodiff.reference.bind.Parameters;
import dev.isodiff.reference.bind.StandaloneExpressionBinder;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.plpgsql.PlRoutines;
import dev.isodiff.reference.sql.Parser;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.SqlStatement;
import dev.isodiff.reference.sql.tree.TypeName;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.NoticeMessage;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.UserType;
import dev.isodiff.reference.types.cast.Casts;
import dev.isodiff.reference.types.cast.Coercion;
import dev.isodiff.reference.types.function.Functions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** CREATE and DROP of functions and procedures. */
record FunctionCommands(Backend backend) {
  private static final Set<String> PSEUDO_TYPES =
      Set.of("trigger", "anyelement", "anynonarray", "anyarray");

  void create(DdlStatement.CreateFunction statement) {
    CatalogView catalog = backend.catalog();
    String name = statement.name();
    if (Functions.exists(name)
        || catalog.isBeingCreated(
            other -> other instanceof CatalogObject.SqlFunction && other.name().equals(name))) {
      throw new Unsupported("a second function named " + name);
    }
    List<Type> parameters =
        statement.arguments().stream().map(each -> typeOf(each.type())).toList();
    Map<String, Type> columns = resultColumns(statement);
    List<String> resultNames = List.copyOf(columns.keySet());
    List<Type> results = List.copyOf(columns.values());
    checkSignature(statement, parameters, results);
    CatalogObject.SqlFunction old = matching(name, parameters).stream().findFirst().orElse(null);
    if (old != null && !statement.orReplace()) {
      throw SqlState.DUPLICATE_FUNCTION.error(
          "function \"" + name + "\" already exists with same argument types");
    }
    if (old != null && !namesAndModes(old.declaration()).equals(namesAndModes(statement))) {
      throw new Unsupported(
          "replacing a function by one of another kind, or with other parameters");
    }
    if (old != null
        && (!old.results().equals(results)
            || old.declaration().returnsSet() != statement.returnsSet())) {
      throw SqlState.INVALID_FUNCTION_DEFINITION.error(
          "cannot change return type of existing function");
    }
    boolean isSql = statement.language() == DdlStatement.Language.SQL;
    CatalogObject.SqlFunction function =
        new CatalogObject.SqlFunction(
            old != null ? old.oid() : catalog.assignOid(),
            statement,
            parameters,
            resultNames,
            results,
            isSql ? bodyOf(statement) : List.of(),
            isSql ? null : PlRoutines.parse(statement, results));
    if (old != null) {
      catalog.replace(function);
    } else {
      catalog.create(function);
    }
    // A dump turns the check off, since it creates functions before their tables.
    if ("off".equals(backend.show("check_function_bodies"))) {
      return;
    }
    if (function.program() == null) {
      check(function);
    } else {
      PlRoutines.checkTypes(function.program(), backend);
    }
  }

  private static List<?> namesAndModes(DdlStatement.CreateFunction function) {
    return List.of(
        function.procedure(),
        function.parameters().stream()
            .map(each -> Arrays.asList(each.name(), each.mode(), each.defaultValue() == null))
            .toList());
  }

  private Type typeOf(TypeName name) {
    return PSEUDO_TYPES.contains(name.name()) && !name.array()
        ? Type.of(TypeKind.PSEUDO, new UserType.Pseudo(name.name()))
        : Binder.typeOf(name, backend.catalog());
  }

  /** Refuses the signatures that PostgreSQL rejects, and those that the engine lacks. */
  private void checkSignature(
      DdlStatement.CreateFunction statement, List<Type> parameters, List<Type> results) {
    Predicate<Type> isPseudo = type -> type.is(TypeKind.PSEUDO);
    boolean polymorphic = parameters.stream().anyMatch(isPseudo);
    boolean fits =
        results.equals(List.of(Type.TRIGGER))
            ? statement.parameters().isEmpty() && !statement.returnsSet()
            : !parameters.contains(Type.TRIGGER)
                && !results.contains(Type.TRIGGER)
                && (polymorphic || results.stream().noneMatch(isPseudo));
    if (!fits
        || (statement.language() == DdlStatement.Language.SQL
            && (polymorphic || results.contains(Type.TRIGGER)))) {
      throw new Unsupported("this use of a pseudo-type in a function's signature");
    }
    Set<String> names = new HashSet<>();
    boolean defaults = false;
    for (DdlStatement.FunctionParameter parameter : statement.parameters()) {
      Expression value = parameter.defaultValue();
      boolean isArgument = statement.arguments().contains(parameter);
      boolean repeats =
          parameter.name() != null
              && !names.add(parameter.name())
              && statement.language() != DdlStatement.Language.SQL;
      if (repeats
          || (value == null
              ? defaults && isArgument
              : parameter.mode() == DdlStatement.ParameterMode.OUT || polymorphic)) {
        throw new Unsupported("these names or defaults of parameters");
      }
      if (value != null) {
        defaults = true;
        StandaloneExpressionBinder binder = new StandaloneExpressionBinder(backend, null);
        if (binder.assignable(binder.bind(value, Clause.DEFAULT), typeOf(parameter.type()))
            == null) {
          throw new Unsupported("a parameter's default of another type");
        }
      }
    }
  }

  private Map<String, Type> resultColumns(DdlStatement.CreateFunction statement) {
    Map<String, Type> columns = new LinkedHashMap<>();
    List<DdlStatement.FunctionParameter> outputs = statement.outputs();
    for (DdlStatement.FunctionParameter output : outputs) {
      String unnamed =
          outputs.size() == 1 && !statement.procedure()
              ? statement.name()
              : "column" + (columns.size() + 1);
      columns.put(output.name() != null ? output.name() : unnamed, typeOf(output.type()));
    }
    TypeName declared = statement.returnType();
    if (!outputs.isEmpty()) {
      if (declared != null
          && !declared.equals(
              outputs.size() == 1 ? outputs.get(0).type() : TypeName.of("record"))) {
        throw new Unsupported("a result type that differs from that of the OUT parameters");
      }
    } else if (declared != null
        && !declared.array()
        && backend.catalog().find(declared.name()) instanceof CatalogObject.StoredTable table) {
      table.definition().columns().stream()
          .filter(each -> !each.isDropped())
          .forEach(each -> columns.put(each.name(), each.type()));
    } else {
      columns.put(statement.name(), declared == null ? Type.VOID : typeOf(declared));
    }
    return columns;
  }

  private static List<DataStatement> bodyOf(DdlStatement.CreateFunction statement) {
    List<DataStatement> body = new ArrayList<>();
    for (SqlStatement each : Parser.parse(statement.body())) {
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
        Parameters.of(
            function.parameters().stream().map(Constant::nullOf).toList(), function.declaration());
    List<Type> last = List.of();
    for (DataStatement statement : function.body()) {
      last = Binder.bind(statement, nulls, backend).boundQuery().output().types();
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

  void drop(DdlStatement.DropFunction statement) {
    CascadingDrop removal = new CascadingDrop(backend);
    String subject = null;
    for (DdlStatement.Signature signature : statement.functions()) {
      List<Type> types =
          signature.parameterTypes() == null
              ? null
              : signature.parameterTypes().stream().map(this::typeOf).toList();
      List<CatalogObject.SqlFunction> found = matching(signature.name(), types);
      if (found.stream().anyMatch(each -> each.declaration().procedure() != statement.procedure())
          || (statement.procedure() && found.size() != 1 && !statement.ifExists())) {
        throw new Unsupported(
            "dropping a function as a procedure, or the reverse, or a procedure that does not exist");
      }
      if (found.size() > 1) {
        throw SqlState.AMBIGUOUS_FUNCTION.error(
            "function name \"" + signature.name() + "\" is not unique");
      }
      if (found.size() == 1) {
        if (backend.catalog().all(CatalogObject.StoredTable.class).stream()
            .anyMatch(
                table ->
                    table
                        .definition()
                        .computes(
                            part ->
                                part instanceof FunctionCall call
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
                FunctionCommands::asParsed);
        backend.notify(
            NoticeMessage.notice(
                (statement.procedure()
                        ? described.replaceFirst("function", "procedure")
                        : described)
                    + " does not exist, skipping"));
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
    boolean standard = !type.displayName().equals(type.catalogName()) || type.is(TypeKind.NUMERIC);
    return (standard ? "pg_catalog." : "") + type.catalogName();
  }

  private List<CatalogObject.SqlFunction> matching(String name, @Nullable List<Type> parameters) {
    return backend.catalog().all(CatalogObject.SqlFunction.class).stream()
        .filter(
            each ->
                each.name().equals(name)
                    && (parameters == null || each.parameters().equals(parameters)))
        .toList();
  }
}
