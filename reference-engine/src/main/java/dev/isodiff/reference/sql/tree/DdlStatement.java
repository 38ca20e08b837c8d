package dev.isodiff.reference.sql.tree;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A statement that changes the schema. UNLOGGED is dropped, since nothing crashes. */
public sealed interface DdlStatement extends SqlStatement {
  /** The constraints, those of columns too, are in the order written. */
  record CreateTable(
      String name,
      boolean ifNotExists,
      List<ColumnDefinition> columns,
      List<Constraint> constraints,
      List<Option> options)
      implements DdlStatement {}

  /** CREATE TABLE AS, or SELECT INTO. */
  record CreateTableAs(
      String name,
      boolean ifNotExists,
      List<String> columns,
      List<Option> options,
      Query query,
      boolean withData,
      boolean selectInto)
      implements DdlStatement {}

  record AlterTable(String name, boolean ifExists, List<AlterTableAction> alterations)
      implements DdlStatement {}

  record CreateIndex(
      @Nullable String name,
      boolean ifNotExists,
      boolean unique,
      boolean concurrently,
      String table,
      String method,
      List<SortKey> keys,
      List<String> include,
      boolean nullsNotDistinct,
      List<Option> options,
      @Nullable Expression where)
      implements DdlStatement {}

  record CreateSequence(String name, boolean ifNotExists, List<SequenceOption> options)
      implements DdlStatement {}

  record AlterSequence(String name, boolean ifExists, List<SequenceOption> options)
      implements DdlStatement {}

  record CreateView(String name, boolean orReplace, List<String> columns, Query query)
      implements DdlStatement {}

  /**
   * A function or a procedure. {@code RETURN x} has the body {@code SELECT x}. The columns of
   * RETURNS TABLE are OUT parameters.
   *
   * @param returnType null where the OUT parameters say it, and for a procedure
   */
  record CreateFunction(
      String name,
      boolean orReplace,
      boolean procedure,
      List<FunctionParameter> parameters,
      @Nullable TypeName returnType,
      boolean returnsSet,
      FunctionOptions options,
      Language language,
      String body)
      implements DdlStatement {
    /** The parameters that a call gives a value for. CALL names the OUT parameters too. */
    public List<FunctionParameter> arguments() {
      return parameters.stream()
          .filter(each -> procedure || each.mode() != ParameterMode.OUT)
          .toList();
    }

    public List<FunctionParameter> outputs() {
      return parameters.stream().filter(each -> each.mode() != ParameterMode.IN).toList();
    }
  }

  record FunctionOptions(
      Volatility volatility, boolean strict, double cost, boolean securityDefiner) {}

  record FunctionParameter(
      @Nullable String name,
      ParameterMode mode,
      TypeName type,
      @Nullable Expression defaultValue) {}

  enum ParameterMode {
    IN,
    OUT,
    INOUT
  }

  enum Language {
    SQL,
    PLPGSQL
  }

  /**
   * CREATE TRIGGER.
   *
   * @param columns those of UPDATE OF
   * @param deferral null unless it is a constraint trigger
   * @param oldTable the name of the transition table, and likewise {@code newTable}
   */
  record CreateTrigger(
      String name,
      boolean orReplace,
      String table,
      boolean before,
      Set<TriggerEvent> events,
      List<String> columns,
      Constraint.@Nullable Deferral deferral,
      @Nullable String oldTable,
      @Nullable String newTable,
      boolean forEachRow,
      @Nullable Expression when,
      String function,
      List<String> arguments)
      implements DdlStatement {}

  enum TriggerEvent {
    INSERT,
    UPDATE,
    DELETE,
    TRUNCATE
  }

  record DropTrigger(String name, String table, boolean ifExists) implements DdlStatement {}

  enum Volatility {
    IMMUTABLE,
    STABLE,
    VOLATILE
  }

  record Drop(
      RelationKind kind,
      List<String> names,
      boolean ifExists,
      boolean cascade,
      boolean concurrently)
      implements DdlStatement {}

  enum RelationKind {
    TABLE,
    INDEX,
    SEQUENCE,
    VIEW
  }

  record DropFunction(
      boolean procedure, List<Signature> functions, boolean ifExists, boolean cascade)
      implements DdlStatement {}

  /** The types are null where the name stands without parentheses. */
  record Signature(String name, @Nullable List<TypeName> parameterTypes) {}

  /** CREATE TABLE ... PARTITION BY LIST or RANGE, of one column. */
  record CreatePartitioned(CreateTable table, boolean byList, String column)
      implements DdlStatement {}

  record CreatePartition(
      String name, boolean ifNotExists, String parent, PartitionBound bound, List<Option> options)
      implements DdlStatement {}

  /** ALTER TABLE ... ATTACH PARTITION or, without a bound, DETACH PARTITION. */
  record MovePartition(String parent, String name, @Nullable PartitionBound bound)
      implements DdlStatement {}

  /**
   * IN gives the values, FROM and TO give two, and DEFAULT none. MINVALUE and MAXVALUE are read as
   * names of columns.
   */
  record PartitionBound(boolean isList, List<Expression> values) {}

  record CreateEnum(String name, List<String> labels) implements DdlStatement {}

  /** Without a neighbour, the label goes last. */
  record AddEnumLabel(
      String type, String label, boolean ifNotExists, @Nullable String neighbour, boolean before)
      implements DdlStatement {}

  /** Its constraints are on the column {@code value}. */
  record CreateDomain(
      String name,
      TypeName underlying,
      @Nullable Expression defaultValue,
      List<Constraint> constraints)
      implements DdlStatement {}

  record DropType(boolean domain, List<String> names, boolean ifExists, boolean cascade)
      implements DdlStatement {}

  /** REINDEX INDEX or TABLE. */
  record Reindex(boolean wholeTable, String name) implements DdlStatement {}

  record CreateExtension(String name, boolean ifNotExists) implements DdlStatement {}

  record DropExtension(List<String> names, boolean ifExists, boolean cascade)
      implements DdlStatement {}

  record Truncate(List<String> tables, boolean restartIdentity, boolean cascade)
      implements DdlStatement {}
}
