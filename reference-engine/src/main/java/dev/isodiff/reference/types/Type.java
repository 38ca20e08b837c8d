package dev.isodiff.reference.types;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.catalog.Builtins;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A base type or an array of one, with its modifiers. It is no record because types are compared in
 * every run, and a record's generated {@code equals} is slow to start.
 */
public final class Type {
  /** The {@link #precision} of a type without modifiers. */
  public static final int UNLIMITED = -1;

  private static final Map<TypeKind, Type> PLAIN = plainTypes();

  public static final Type BOOLEAN = of(TypeKind.BOOLEAN);
  public static final Type SMALLINT = of(TypeKind.SMALLINT);
  public static final Type INTEGER = of(TypeKind.INTEGER);
  public static final Type BIGINT = of(TypeKind.BIGINT);
  public static final Type NUMERIC = of(TypeKind.NUMERIC);
  public static final Type REAL = of(TypeKind.REAL);
  public static final Type DOUBLE = of(TypeKind.DOUBLE);
  public static final Type TEXT = of(TypeKind.TEXT);
  public static final Type VARCHAR = of(TypeKind.VARCHAR);
  public static final Type CHAR = of(TypeKind.CHAR);
  public static final Type NAME = of(TypeKind.NAME);
  public static final Type DATE = of(TypeKind.DATE);
  public static final Type TIME = of(TypeKind.TIME);
  public static final Type TIMESTAMP = of(TypeKind.TIMESTAMP);
  public static final Type TIMESTAMPTZ = of(TypeKind.TIMESTAMPTZ);
  public static final Type INTERVAL = of(TypeKind.INTERVAL);
  public static final Type UUID = of(TypeKind.UUID);
  public static final Type JSON = of(TypeKind.JSON);
  public static final Type JSONB = of(TypeKind.JSONB);
  public static final Type BYTEA = of(TypeKind.BYTEA);
  public static final Type OID = of(TypeKind.OID);
  public static final Type REGCLASS = of(TypeKind.REGCLASS);
  public static final Type XID = of(TypeKind.XID);
  public static final Type XID8 = of(TypeKind.XID8);
  public static final Type CID = of(TypeKind.CID);
  public static final Type TID = of(TypeKind.TID);
  public static final Type SNAPSHOT = of(TypeKind.SNAPSHOT);
  public static final Type VOID = of(TypeKind.VOID);
  public static final Type RECORD = of(TypeKind.RECORD);
  public static final Type TRIGGER = of(TypeKind.PSEUDO, new UserType.Pseudo("trigger"));

  public static final Type UNKNOWN = of(TypeKind.UNKNOWN);

  private final TypeKind kind;
  private final boolean array;
  private final int precision;
  private final int scale;
  private final @Nullable UserType user;

  Type(TypeKind kind, boolean array, int precision, int scale) {
    this(kind, array, precision, scale, null);
  }

  private Type(TypeKind kind, boolean array, int precision, int scale, @Nullable UserType user) {
    this.user = user;
    this.kind = kind;
    this.array = array;
    this.precision = precision;
    this.scale = scale;
  }

  private static Map<TypeKind, Type> plainTypes() {
    Map<TypeKind, Type> types = new EnumMap<>(TypeKind.class);
    for (TypeKind kind : TypeKind.values()) {
      types.put(kind, new Type(kind, false, UNLIMITED, 0));
    }
    return types;
  }

  public static Type of(TypeKind kind) {
    return Objects.requireNonNull(PLAIN.get(kind));
  }

  public static Type of(TypeKind kind, UserType user) {
    return new Type(kind, false, UNLIMITED, 0, user);
  }

  /** A domain behaves as its underlying type does, except that a cast to it is checked. */
  public static Type domain(UserType.Domain domain) {
    Type like = domain.underlying();
    return new Type(like.kind, like.array, like.precision, like.scale, domain);
  }

  /** Null for a built-in type. */
  public @Nullable UserType user() {
    return user;
  }

  /** The type written as {@code name(modifiers)[]}, by its catalog name or its SQL name. */
  public static Type named(String name, List<Integer> modifiers, boolean array) {
    Type type = TypeNames.resolve(name, modifiers, array);
    return array ? type.array() : type;
  }

  /** The type that {@link #catalogName} calls so, or null if we lack it. */
  public static @Nullable Type inCatalog(String name) {
    return TypeNames.inCatalog(name);
  }

  /** The base type, which for an array is that of its elements. */
  public TypeKind kind() {
    return kind;
  }

  /** Whether this is that base type, with any modifiers, and no array. */
  public boolean is(TypeKind other) {
    return kind == other && !array;
  }

  public boolean isArray() {
    return array;
  }

  /** The length of a string, the digits of a numeric, or the fractional digits of a time. */
  public int precision() {
    return precision;
  }

  public int scale() {
    return scale;
  }

  public Type element() {
    if (user instanceof UserType.Domain domain) {
      return domain.underlying().element();
    }

    return precision == UNLIMITED && user == null
        ? of(kind)
        : new Type(kind, false, precision, scale, user);
  }

  public Type array() {
    if (user instanceof UserType.Domain) {
      throw new Unsupported("an array of a domain");
    }

    if (kind == TypeKind.VOID || kind == TypeKind.UNKNOWN) {
      throw SqlState.UNDEFINED_OBJECT.error(
          "could not find array type for data type " + displayName());
    }
    return new Type(kind, true, precision, scale, user);
  }

  /** The type that operators and functions see. */
  public Type base() {
    return user instanceof UserType.Domain domain ? domain.underlying().base() : withoutModifiers();
  }

  public Type withoutModifiers() {
    if (precision == UNLIMITED || user != null) {
      return this;
    }
    return array ? of(kind).array() : of(kind);
  }

  /** As in {@code pg_type}: {@code int4}, or {@code _int4} for its array. */
  public String catalogName() {
    if (user instanceof UserType.Domain domain) {
      return domain.underlying().catalogName();
    }
    String name =
        user instanceof UserType.Pseudo
            ? user.name()
            : user instanceof UserType.Enumeration
                ? Builtins.ENUM_PREFIX + user.name()
                : kind.catalogName;
    return array ? "_".concat(name) : name;
  }

  /** As in messages, without modifiers: {@code character varying[]}. */
  public String displayName() {
    String name = user == null ? kind.displayName : user.name();
    return array && !(user instanceof UserType.Domain) ? name.concat("[]") : name;
  }

  /** The type's input function. Modifiers are not applied: that is a cast from {@link #base}. */
  public Object parse(String text, EvaluationContext context) {
    return TextForms.parse(this, text, context);
  }

  /** The type's output function. */
  public String format(Object value, EvaluationContext context) {
    return TextForms.format(this, value, context);
  }

  /** Whether the type has a default btree operator class. */
  public boolean isOrdered() {
    return Ordering.exists(kind);
  }

  /** The order of values that are not null, or the error of an ORDER BY on a type without one. */
  public Comparator<Object> comparator() {
    if (!isOrdered()) {
      throw SqlState.UNDEFINED_FUNCTION.error(
          "could not identify an ordering operator for type " + displayName());
    }
    return new Ordering(this);
  }

  /** Raises the error of a GROUP BY, DISTINCT or UNION on a type without equality. */
  public void requireEquality() {
    if (!isOrdered() && kind != TypeKind.XID && kind != TypeKind.CID) {
      throw SqlState.UNDEFINED_FUNCTION.error(
          "could not identify an equality operator for type " + displayName());
    }
  }

  /** An object that equals another value's key exactly when the values are equal in SQL. */
  public Object hashKey(Object value) {
    return Ordering.hashKey(this, value);
  }

  /** The bytes that the value takes in a heap or index tuple, before any compression. */
  public int size(Object value) {
    return ValueSize.size(this, value);
  }

  public boolean hasVariableWidth() {
    return array || kind.length < 0;
  }

  /** The boundary at which the value starts in a tuple. */
  public int alignment(Object value) {
    return ValueSize.alignment(this, value);
  }

  /** The width that the planner assumes for a column without statistics. */
  public int averageWidth() {
    return ValueSize.averageWidth(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Type type
        && kind == type.kind
        && array == type.array
        && precision == type.precision
        && scale == type.scale
        && Objects.equals(user, type.user);
  }

  @Override
  public int hashCode() {
    return ((precision * 31 + scale) * 31 + kind.catalogName.hashCode()) * 2 + (array ? 1 : 0);
  }

  /** The name with its modifiers, such as {@code numeric(10,2)}. */
  @Override
  public String toString() {
    if (precision == UNLIMITED || user != null) {
      return displayName();
    }
    String modifiers = "(" + precision + (kind == TypeKind.NUMERIC ? "," + scale : "") + ")";
    String name = displayName();
    int with = name.indexOf(" with");
    int at = with >= 0 ? with : kind.displayName.length();
    return name.substring(0, at) + modifiers + name.substring(at);
  }
}
