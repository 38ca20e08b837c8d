package dev.isodiff.reference.sql.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One action of ALTER TABLE. A renaming always stands alone. */
public sealed interface Alteration {
  record AddColumn(ColumnDefinition column, List<Constraint> constraints, boolean ifNotExists)
      implements Alteration {}

  record DropColumn(String column, boolean ifExists, boolean cascade) implements Alteration {}

  record SetType(String column, TypeName type, @Nullable Expression using) implements Alteration {}

  /** The value is null for DROP DEFAULT. */
  record SetDefault(String column, @Nullable Expression value) implements Alteration {}

  record SetNotNull(String column, boolean notNull) implements Alteration {}

  record AddConstraint(Constraint constraint) implements Alteration {}

  record DropConstraint(String name, boolean ifExists, boolean cascade) implements Alteration {}

  record ValidateConstraint(String name) implements Alteration {}

  record SetOptions(List<Option> options) implements Alteration {}

  record ResetOptions(List<Option> options) implements Alteration {}

  record RenameTable(String newName) implements Alteration {}

  record RenameColumn(String column, String newName) implements Alteration {}

  record RenameConstraint(String name, String newName) implements Alteration {}
}
