package dev.isodiff.reference.sql.tree;

import dev.isodiff.reference.error.Unsupported;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A statement of PL/pgSQL. As in PostgreSQL, an expression in it is the query {@code SELECT
 * expression}.
 */
public sealed interface PlStatement {
  /**
   * A whole body.
   *
   * @param declarations those of all its blocks
   */
  record Program(Block block, VariableConflict conflict, List<Declaration> declarations) {}

  /** What a name means that fits both a variable and a column. */
  enum VariableConflict {
    ERROR,
    USE_VARIABLE,
    USE_COLUMN
  }

  /** SQL within a body. If the engine lacks it, it is refused only when it is reached. */
  record Fragment(@Nullable SqlStatement parsed, String lacking) implements Command {
    public SqlStatement statement() {
      if (parsed == null) {
        throw new Unsupported(lacking);
      }
      return parsed;
    }
  }

  /** SQL that is written out, or that EXECUTE gets from a string. */
  sealed interface Command {}

  record Dynamic(Fragment text, List<Fragment> using) implements Command {}

  /** A variable, or with a qualifier a record's field or a labelled block's variable. */
  record Target(@Nullable String qualifier, String name) {}

  record Declaration(
      String name,
      DeclaredType type,
      boolean constant,
      boolean notNull,
      @Nullable Fragment initial) {}

  sealed interface DeclaredType {}

  record NamedType(TypeName name) implements DeclaredType {}

  /** {@code x%TYPE}. */
  record TypeOf(Target source) implements DeclaredType {}

  /** {@code t%ROWTYPE}. */
  record RowTypeOf(String table) implements DeclaredType {}

  /** A block with handlers runs as a subtransaction. */
  record Block(
      @Nullable String label,
      List<Declaration> declarations,
      List<PlStatement> body,
      List<Handler> handlers)
      implements PlStatement {}

  /** With {@code others}, it takes nearly every error. */
  record Handler(List<String> states, boolean others, List<PlStatement> body) {}

  record Assign(Target target, Fragment value) implements PlStatement {}

  record Branch(Fragment condition, List<PlStatement> body) {}

  /**
   * IF, or CASE. The conditions of a CASE read its operand as the variable {@link #OPERAND}.
   *
   * @param otherwise null for a CASE without ELSE, where it is an error if no branch is taken
   */
  record Choice(
      @Nullable Fragment operand, List<Branch> branches, @Nullable List<PlStatement> otherwise)
      implements PlStatement {
    public static final String OPERAND = "__Case__Variable__";
  }

  record Loop(@Nullable String label, Iteration iteration, List<PlStatement> body)
      implements PlStatement {}

  sealed interface Iteration {}

  /** A plain LOOP has no condition. */
  record While(@Nullable Fragment condition) implements Iteration {}

  record OverRange(
      String variable, boolean reverse, Fragment from, Fragment to, @Nullable Fragment step)
      implements Iteration {}

  record OverRows(List<Target> targets, Command query) implements Iteration {}

  record OverArray(Target target, Fragment array) implements Iteration {}

  /** EXIT, or else CONTINUE. */
  record Exit(boolean leaves, @Nullable String label, @Nullable Fragment condition)
      implements PlStatement {}

  record Return(@Nullable Fragment value) implements PlStatement {}

  record ReturnNext(@Nullable Fragment value) implements PlStatement {}

  record ReturnQuery(Command query) implements PlStatement {}

  /**
   * RAISE with something to say.
   *
   * @param condition a condition's name, or an SQLSTATE
   */
  record Raise(
      String level,
      @Nullable String condition,
      @Nullable String format,
      List<Fragment> arguments,
      Map<String, Fragment> options)
      implements PlStatement {}

  /** A bare RAISE. */
  record Reraise() implements PlStatement {}

  record Assert(Fragment condition, @Nullable Fragment message) implements PlStatement {}

  record Perform(Fragment query) implements PlStatement {}

  /** Without INTO there are no targets. */
  record Run(Command command, List<Target> into, boolean strict) implements PlStatement {}

  record GetDiagnostics(boolean stacked, List<Diagnostic> items) implements PlStatement {}

  record Diagnostic(Target target, String item) {}

  record EndTransaction(boolean commit, boolean chain) implements PlStatement {}
}
