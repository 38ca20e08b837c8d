package dev.isodiff.reference.types.cast;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.catalog.Builtins;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one type that the branches of a CASE, UNION, VALUES, COALESCE, ARRAY or IN are cast to.
 * Models {@code select_common_type}.
 */
public final class CommonType {
  private CommonType() {}

  /**
   * The common type, with modifiers only if every branch has the same.
   *
   * @param construct the keyword for messages, such as {@code CASE}
   */
  public static Type of(String construct, List<Type> types) {
    Type common = Type.UNKNOWN;
    for (Type type : types) {
      Type wider = wider(common, type);
      if (wider == null) {
        throw SqlState.DATATYPE_MISMATCH.error(
            "%s types %s and %s cannot be matched"
                .formatted(construct, common.displayName(), type.displayName()));
      }
      common = wider;
    }
    Type stranded = firstNotCoercible(types, common);
    if (stranded != null) {
      throw SqlState.CANNOT_COERCE.error(
          "%s could not convert type %s to %s"
              .formatted(
                  construct.equals("CASE") ? "CASE/WHEN" : construct,
                  stranded.displayName(),
                  common.displayName()));
    }
    return finish(types, common);
  }

  /** The common type, or null if there is none. */
  public static @Nullable Type find(List<Type> types) {
    Type common = Type.UNKNOWN;
    for (Type type : types) {
      common = wider(common, type);
      if (common == null) {
        return null;
      }
    }
    return firstNotCoercible(types, common) == null ? finish(types, common) : null;
  }

  private static @Nullable Type wider(Type common, Type next) {
    if (common.is(TypeKind.UNKNOWN)) {
      return next.base();
    }
    if (next.is(TypeKind.UNKNOWN) || next.base().equals(common)) {
      return common;
    }
    String old = common.catalogName();
    String other = next.catalogName();
    if (Builtins.category(old) != Builtins.category(other)) {
      return null;
    }
    boolean widens =
        !Builtins.isPreferred(old)
            && Builtins.castsImplicitly(old, other)
            && !Builtins.castsImplicitly(other, old);
    return widens ? next.base() : common;
  }

  private static @Nullable Type firstNotCoercible(List<Type> types, Type common) {
    for (Type type : types) {
      if (!Builtins.castsImplicitly(type.catalogName(), common.catalogName())) {
        return type;
      }
    }
    return null;
  }

  private static Type finish(List<Type> types, Type common) {
    if (common.is(TypeKind.UNKNOWN)) {
      return Type.TEXT;
    }
    Type first = types.get(0);
    return Collections.frequency(types, first) == types.size() ? first : common;
  }
}
