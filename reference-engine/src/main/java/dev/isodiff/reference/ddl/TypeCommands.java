package dev.isodiff.reference.ddl;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.Clause;
import dev.isodiff.reference.bind.StandaloneExpressionBinder;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.NoticeMessage;
import dev.isodiff.reference.types.EnumLabel;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.UserType;
import dev.isodiff.reference.types.catalog.Builtins;
import dev.isodiff.reference.types.text.Strings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Enums and domains ({@code typecmds.c}). */
record TypeCommands(Backend backend) {
  private static final int LONGEST_LABEL = 63;

  void createEnum(DdlStatement.CreateEnum statement) {
    requireFree(statement.name());
    List<EnumLabel> labels = new ArrayList<>();
    for (String text : statement.labels()) {
      if (Collections.frequency(statement.labels(), text) > 1) {
        throw new Unsupported("an enum's label given twice");
      }
      labels.add(label(text, labels.size()));
    }
    backend
        .catalog()
        .create(
            new CatalogObject.EnumType(
                backend.catalog().assignOid(),
                statement.name(),
                labels,
                backend.transaction().xid(),
                Map.of()));
  }

  private static EnumLabel label(String text, double order) {
    if (Strings.utf8(text).length > LONGEST_LABEL) {
      throw SqlState.INVALID_NAME.error("invalid enum label \"" + text + "\"");
    }
    return new EnumLabel(text, order);
  }

  /** Only another change of the same enum waits for it. */
  void addLabel(DdlStatement.AddEnumLabel statement) {
    int oid = find(statement.type()).oid();
    backend.transaction().lock(new LockTag.DatabaseObject(oid), LockMode.EXCLUSIVE, true);
    if (!(backend.catalog().find(oid) instanceof CatalogObject.EnumType type)) {
      throw new Unsupported("ADD VALUE to a type that is no enum, or is dropped meanwhile");
    }
    List<String> texts = type.labels().stream().map(EnumLabel::text).toList();
    if (texts.contains(statement.label())) {
      String message = "enum label \"" + statement.label() + "\" already exists";
      if (!statement.ifNotExists()) {
        throw SqlState.DUPLICATE_OBJECT.error(message);
      }
      backend.notify(NoticeMessage.notice(message + ", skipping"));
      return;
    }
    if (statement.neighbour() != null && !texts.contains(statement.neighbour())) {
      throw SqlState.INVALID_PARAMETER_VALUE.error(
          "\"" + statement.neighbour() + "\" is not an existing enum label");
    }
    int position =
        statement.neighbour() == null
            ? texts.size()
            : texts.indexOf(statement.neighbour()) + (statement.before() ? 0 : 1);
    List<EnumLabel> labels = new ArrayList<>(type.labels());
    labels.add(position, label(statement.label(), orderAt(position, labels)));
    Map<String, Xid> added = new HashMap<>(type.added());
    Xid adder = backend.transaction().xid();
    added.remove(statement.label());
    if (!type.creator().equals(adder) || backend.transaction().inSubtransaction()) {
      added.put(statement.label(), adder.top());
    }
    backend
        .catalog()
        .replace(new CatalogObject.EnumType(oid, type.name(), labels, type.creator(), added));
  }

  private static double orderAt(int position, List<EnumLabel> labels) {
    if (position == 0 || position == labels.size()) {
      return labels.isEmpty()
          ? 0
          : position == 0 ? labels.get(0).order() - 1 : labels.get(position - 1).order() + 1;
    }
    double middle = (labels.get(position - 1).order() + labels.get(position).order()) / 2;
    if (middle <= labels.get(position - 1).order() || middle >= labels.get(position).order()) {
      throw new Unsupported("so many labels added at one place in an enum");
    }
    return middle;
  }

  void createDomain(DdlStatement.CreateDomain statement) {
    String name = statement.name();
    requireFree(name);
    Type underlying =
        ColumnBuilder.storable(name, Binder.typeOf(statement.underlying(), backend.catalog()));
    if (underlying.user() instanceof UserType.Domain) {
      throw new Unsupported("a domain over a domain");
    }
    if (statement.defaultValue() != null) {
      new StandaloneExpressionBinder(backend, null)
          .valueFor(name, underlying, statement.defaultValue(), Clause.DEFAULT);
    }
    TableColumn value =
        new TableColumn("value", underlying, TableColumn.Origin.PLAIN, null, null, null);
    StandaloneExpressionBinder binder =
        new StandaloneExpressionBinder(
            backend, new TableDefinition("", List.of(value), List.of(), 100, true));
    Map<String, TableDefinition.Check> checks = new TreeMap<>();
    for (Constraint constraint : statement.constraints()) {
      if (constraint instanceof Constraint.Check check) {
        String chosen =
            check.name() != null
                ? check.name()
                : DefaultNames.choose(name, List.of(), "check", checks::containsKey);
        if (checks.put(
                chosen,
                new TableDefinition.Check(
                    chosen, binder.condition(check.condition(), Clause.CHECK, "CHECK")))
            != null) {
          throw SqlState.DUPLICATE_OBJECT.error(
              "constraint \"%s\" for domain \"%s\" already exists".formatted(chosen, name));
        }
      }
    }
    boolean notNull =
        statement.constraints().stream().anyMatch(Constraint.NotNull.class::isInstance);
    backend
        .catalog()
        .create(
            new CatalogObject.Domain(
                backend.catalog().assignOid(),
                name,
                underlying,
                statement.defaultValue(),
                notNull,
                List.copyOf(checks.values())));
  }

  /**
   * A column's default. Without one of its own, a column of a domain has the domain's, and even a
   * null is checked.
   */
  @Nullable Expr columnDefault(String column, Type type, @Nullable Expression own) {
    Expression value = own;
    if (own == null
        && type.user() instanceof UserType.Domain domain
        && backend.catalog().find(domain.oid()) instanceof CatalogObject.Domain stored) {
      value = Objects.requireNonNullElse(stored.defaultValue(), new Expression.NullLiteral());
    }
    return value == null
        ? null
        : new StandaloneExpressionBinder(backend, null)
            .valueFor(column, type, value, Clause.DEFAULT);
  }

  void drop(DdlStatement.DropType statement) {
    CatalogView catalog = backend.catalog();
    for (String name : statement.names()) {
      if (statement.ifExists()
          && catalog.findType(name) == null
          && catalog.find(name) == null
          && !Builtins.hasType(name)) {
        backend.notify(NoticeMessage.notice("type \"" + name + "\" does not exist, skipping"));
        continue;
      }
      CatalogObject.StoredType type = find(name);
      if (statement.domain() && !(type instanceof CatalogObject.Domain)) {
        throw SqlState.WRONG_OBJECT_TYPE.error("\"" + name + "\" is not a domain");
      }
      backend
          .transaction()
          .lock(new LockTag.DatabaseObject(type.oid()), LockMode.ACCESS_EXCLUSIVE, true);
      boolean used =
          catalog.all(CatalogObject.class).stream().anyMatch(object -> uses(object, type));
      if (catalog.find(type.oid()) == null
          || catalog.isBeingCreated(object -> uses(object, type))
          || (used && (statement.cascade() || statement.names().size() > 1))) {
        throw new Unsupported(
            "dropping a type together with what uses it, or while another transaction changes that");
      }
      if (used) {
        throw SqlState.DEPENDENT_OBJECTS_STILL_EXIST.error(
            "cannot drop type " + name + " because other objects depend on it");
      }
      catalog.drop(type);
    }
  }

  private static boolean uses(CatalogObject object, CatalogObject.StoredType stored) {
    Predicate<Type> isIt = type -> Objects.equals(type.user(), stored.type().user());
    if (object instanceof CatalogObject.StoredTable table) {
      return table.definition().columns().stream().map(TableColumn::type).anyMatch(isIt)
          || table.definition().computes(part -> isIt.test(part.type()));
    }
    if (object instanceof CatalogObject.SqlFunction function) {
      return Stream.concat(function.parameters().stream(), function.results().stream())
          .anyMatch(isIt);
    }
    return (object instanceof CatalogObject.View view && view.uses().contains(stored.oid()))
        || (object instanceof CatalogObject.Domain domain && isIt.test(domain.underlying()));
  }

  private CatalogObject.StoredType find(String name) {
    CatalogObject.StoredType type = backend.catalog().findType(name);
    if (type == null) {
      throw Builtins.hasType(name) || backend.catalog().find(name) != null
          ? new Unsupported("changing the type " + name)
          : SqlState.UNDEFINED_OBJECT.error("type \"" + name + "\" does not exist");
    }
    return type;
  }

  private void requireFree(String name) {
    CatalogView catalog = backend.catalog();
    if (catalog.findType(name) != null
        || catalog.find(name) instanceof CatalogObject.StoredTable
        || catalog.find(name) instanceof CatalogObject.View) {
      throw SqlState.DUPLICATE_OBJECT.error("type \"" + name + "\" already exists");
    }
    if (Builtins.hasType(name)
        || name.startsWith("_")
        || catalog.isBeingCreated(other -> other.name().equals(name))) {
      throw new Unsupported("a second type named " + name);
    }
  }
}
