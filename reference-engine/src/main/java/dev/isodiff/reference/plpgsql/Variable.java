package dev.isodiff.reference.plpgsql;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.bind.StandaloneExpressionBinder;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.expr.SystemColumn;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.types.RowValue;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.UserType;
import org.jspecify.annotations.Nullable;

/** One variable. A {@code record} takes the shape of whatever row it is given. */
final class Variable {
  private final String name;
  private final Type declared;
  private final boolean notNull;
  private Type type;
  private @Nullable Object value;

  Variable(String name, Type type, @Nullable Object value, boolean notNull) {
    this.name = name;
    this.declared = type;
    this.type = type;
    this.value = value;
    this.notNull = notNull;
  }

  Type declared() {
    return declared;
  }

  boolean isRow() {
    return declared.is(TypeKind.RECORD);
  }

  Constant get() {
    return new Constant(type, value);
  }

  void set(Constant given, Backend backend) {
    if (given.value() == null && notNull) {
      throw SqlState.NULL_VALUE_NOT_ALLOWED.error(
          "null value cannot be assigned to variable \"" + name + "\" declared NOT NULL");
    }
    if (!isRow()) {
      value = convert(given, declared, backend);
    } else if (given.value() instanceof RowValue row) {
      UserType.Composite shape =
          declared.user() instanceof UserType.Composite own ? own : row.shape();
      @Nullable Object[] fields = new Object[shape.types().size()];
      for (int i = 0; i < fields.length; i++) {
        fields[i] = convert(field(row, i), shape.types().get(i), backend);
      }
      type = Type.of(TypeKind.RECORD, shape);
      value = RowValue.of(shape, fields);
    } else if (given.value() == null) {
      type = declared;
      value = null;
    } else {
      throw new Unsupported("assigning a value that is no row to a record");
    }
  }

  /** A row that is too short is filled up with nulls. */
  static Constant field(RowValue row, int position) {
    return position < row.fields().size()
        ? new Constant(row.shape().types().get(position), row.fields().get(position))
        : Constant.nullOf(Type.UNKNOWN);
  }

  boolean hasField(String field) {
    return type.user() instanceof UserType.Composite shape && shape.names().contains(field);
  }

  Constant getField(String field) {
    int position = positionOf(field);
    return value instanceof RowValue row
        ? field(row, position)
        : Constant.nullOf(shape().types().get(position));
  }

  void setField(String field, Constant given, Backend backend) {
    int position = positionOf(field);
    @Nullable Object[] fields =
        value instanceof RowValue row ? row.fields().toArray() : new Object[shape().types().size()];
    fields[position] = convert(given, shape().types().get(position), backend);
    value = RowValue.of(shape(), fields);
  }

  private UserType.Composite shape() {
    if (type.user() instanceof UserType.Composite shape) {
      return shape;
    }
    throw SqlState.OBJECT_NOT_IN_PREREQUISITE_STATE.error(
        "record \"" + name + "\" is not assigned yet");
  }

  private int positionOf(String field) {
    int position = shape().names().indexOf(field);
    if (position < 0) {
      throw SystemColumn.named(field) != null || field.equals("tableoid")
          ? new Unsupported("a system column of a record")
          : SqlState.UNDEFINED_COLUMN.error(
              "record \"" + name + "\" has no field \"" + field + "\"");
    }
    return position;
  }

  /**
   * An assignment cast if there is one, and otherwise through text, as in {@code exec_cast_value}.
   */
  static @Nullable Object convert(Constant given, Type type, Backend backend) {
    if (given.type().equals(type)) {
      return given.value();
    }
    StandaloneExpressionBinder binder = new StandaloneExpressionBinder(backend, null);
    Expr cast = binder.assignable(given, type);
    if (cast == null) {
      Object value = given.value();
      cast =
          binder.assignable(
              new Constant(
                  Type.UNKNOWN, value == null ? null : given.type().format(value, backend)),
              type);
    }
    return requireNonNull(cast).evaluate(new Frame(0, backend));
  }
}
