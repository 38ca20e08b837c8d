package dev.isodiff.reference.sql.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One action of ALTER TABLE. A renaming always stands alone. */
public sealed interface AlterTableAction {
  record AddColumn(ColumnDefinition column, List<Constraint> constraints, boolean ifNotExists)
      implements AlterTableAction {}

  record DropColumn(String column, boolean ifExists, boolean cascade) implements AlterTableAction {}

  record SetType(String column, TypeName type, @Nullable Expression using)
      implements AlterTableAction {}

  /** The value is null for DROP DEFAULT. */
  record SetDefault(String column, @Nullable Expression value) implements AlterTableAction {}

  record AddIdentity(String column, ColumnDefinition.Identity identity)
      implements AlterTableAction {}

  record SetNotNull(String column, boolean notNull) implements AlterTableAction {}

  record AddConstraint(Constraint constraint) implements AlterTableAction {}

  record DropConstraint(String name, boolean ifExists, boolean cascade)
      implements AlterTableAction {}

  /** ADD PRIMARY KEY or UNIQUE, USING INDEX. */
  record AdoptIndex(@Nullable String name, boolean primary, String index)
      implements AlterTableAction {}

  record ValidateConstraint(String name) implements AlterTableAction {}

  record SetOptions(List<Option> options) implements AlterTableAction {}

  record ResetOptions(List<Option> options) implements AlterTableAction {}

  /** ENABLE or DISABLE TRIGGER. The name is null for USER. */
  record EnableTrigger(@Nullable String name, boolean enabled) implements AlterTableAction {}

  record RenameTable(String newName) implements AlterTableAction {}

  record RenameColumn(String column, String newName) implements AlterTableAction {}

  record RenameConstraint(String name, String newName) implements AlterTableAction {}
}
