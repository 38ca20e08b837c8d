package dev.isodiff.reference.types.cast;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.catalog.Builtins;
import org.jspecify.annotations.Nullable;

/** Finds the way from one type to another. */
public final class Casts {
  private Casts() {}

  /**
   * The cast, with the target's modifiers applied, or null if PostgreSQL allows none there. A cast
   * from {@code unknown} is immutable, since PostgreSQL reads a literal once, while it parses.
   */
  public static @Nullable Cast find(Type from, Type to, Coercion coercion) {
    if (from.equals(to) || from.base().equals(to)) {
      return Cast.RELABEL;
    }
    if (from.isArray() && to.isArray()) {
      Cast each = find(from.element(), to.element(), coercion);
      return each == null ? null : each.overElements();
    }
    Cast cast = betweenBaseTypes(from.base(), to.base(), coercion);
    return cast == null
        ? null
        : cast.then(TypeModifiers.cast(from, to, coercion == Coercion.EXPLICIT));
  }

  /** Whether the cast needs no function of its own: it is a relabel, or goes through text. */
  public static boolean isGeneric(Type from, Type to) {
    Builtins.DeclaredCast declared = Builtins.cast(from.catalogName(), to.catalogName());
    if (declared != null && !from.equals(to)) {
      return declared.method() != 'f';
    }
    return from.equals(to) || from.is(TypeKind.UNKNOWN) || isString(from) || isString(to);
  }

  private static @Nullable Cast betweenBaseTypes(Type from, Type to, Coercion coercion) {
    if (from.equals(to) || (from.is(TypeKind.RECORD) && to.equals(Type.RECORD))) {
      return Cast.RELABEL;
    }
    if (from.is(TypeKind.RECORD) && to.is(TypeKind.RECORD)) {
      throw new Unsupported("a cast from one type of row to another");
    }
    if (from.is(TypeKind.UNKNOWN)) {
      return new Cast(Volatility.IMMUTABLE, (value, context) -> to.parse((String) value, context));
    }
    Builtins.DeclaredCast declared = Builtins.cast(from.catalogName(), to.catalogName());
    if (declared == null) {
      boolean allowed =
          (isString(to) && coercion != Coercion.IMPLICIT)
              || (isString(from) && coercion == Coercion.EXPLICIT);
      return allowed ? throughText(from, to) : null;
    }
    if (coercion.compareTo(Coercion.ofCode(declared.context())) < 0) {
      return null;
    }
    if (declared.method() == 'i') {
      return throughText(from, to);
    }
    if (declared.method() == 'b' && isString(from)) {
      return Cast.RELABEL;
    }
    Conversion conversion = Conversions.between(from.kind(), to.kind());
    if (conversion == null) {
      throw new Unsupported("a cast from " + from + " to " + to);
    }
    return new Cast(Volatility.ofCode(declared.volatility()), conversion);
  }

  private static Cast throughText(Type from, Type to) {
    boolean stable =
        (!from.is(TypeKind.TIME) && textDependsOnSettings(from)) || textDependsOnSettings(to);
    return new Cast(
        stable ? Volatility.STABLE : Volatility.IMMUTABLE,
        (value, context) -> to.parse(from.format(value, context), context));
  }

  private static boolean textDependsOnSettings(Type type) {
    return type.isArray()
        || type.kind().isTemporal()
        || type.is(TypeKind.REGCLASS)
        || type.is(TypeKind.RECORD)
        || type.is(TypeKind.ENUM)
        || type.kind().rangeElement() != null
        || type.is(TypeKind.REGTYPE);
  }

  private static boolean isString(Type type) {
    return !type.isArray() && type.kind().isString();
  }
}
