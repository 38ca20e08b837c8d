package dev.isodiff.reference.sql.tree;

import java.util.List;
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
   * A function in LANGUAGE SQL. {@code RETURN x} has the body {@code SELECT x}. For RETURNS TABLE,
   * {@code returnType} is {@code record}, {@code returnsSet} is true and there are {@code
   * tableColumns}.
   */
  record CreateFunction(
      String name,
      boolean orReplace,
      List<FunctionParameter> parameters,
      TypeName returnType,
      boolean returnsSet,
      List<FunctionParameter> tableColumns,
      Volatility volatility,
      boolean strict,
      String body)
      implements DdlStatement {}

  record FunctionParameter(@Nullable String name, TypeName type) {}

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

  record DropFunction(List<Signature> functions, boolean ifExists, boolean cascade)
      implements DdlStatement {}

  /** The types are null where the name stands without parentheses. */
  record Signature(String name, @Nullable List<TypeName> parameterTypes) {}

  record CreateExtension(String name, boolean ifNotExists) implements DdlStatement {}

  record DropExtension(List<String> names, boolean ifExists, boolean cascade)
      implements DdlStatement {}

  record Truncate(List<String> tables, boolean restartIdentity, boolean cascade)
      implements DdlStatement {}
}
