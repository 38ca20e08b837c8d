package dev.isodiff.reference.types;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.catalog.Builtins;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a type by name and checks its modifiers. */
final class TypeNames {
  private static final int MAX_STRING_LENGTH = 10_485_760;
  private static final int MAX_NUMERIC_DIGITS = 1000;
  private static final int MAX_TIME_DIGITS = 6;
  private static final Map<String, TypeKind> BY_CATALOG_NAME = new HashMap<>();

  static {
    for (TypeKind kind : TypeKind.values()) {
      if (!kind.catalogName.isEmpty()) {
        BY_CATALOG_NAME.put(kind.catalogName, kind);
      }
    }
  }

  private TypeNames() {}

  static @Nullable Type inCatalog(String name) {
    boolean array = name.startsWith("_");
    TypeKind kind = BY_CATALOG_NAME.get(array ? name.substring(1) : name);
    if (kind == null || (array && (kind == TypeKind.VOID || kind == TypeKind.UNKNOWN))) {
      return null;
    }
    return array ? Type.of(kind).array() : Type.of(kind);
  }

  static Type resolve(String name, List<Integer> modifiers, boolean array) {
    Type type = inCatalog(catalogName(name));
    if (type == null) {
      if (Builtins.hasType(name.startsWith("_") ? name.substring(1) : name)) {
        throw new Unsupported(name.equals("char") ? "type \"char\"" : "type " + name);
      }
      throw SqlState.UNDEFINED_OBJECT.error(
          "type \"" + name + (array ? "[]" : "") + "\" does not exist");
    }
    return modifiers.isEmpty() ? type : modified(type, name, modifiers);
  }

  private static String catalogName(String name) {
    return switch (name) {
      case "int", "integer" -> "int4";
      case "smallint" -> "int2";
      case "bigint" -> "int8";
      case "boolean" -> "bool";
      case "decimal", "dec" -> "numeric";
      case "real" -> "float4";
      case "float", "double precision" -> "float8";
      case "character varying" -> "varchar";
      default -> name;
    };
  }

  private static Type modified(Type type, String name, List<Integer> modifiers) {
    TypeKind kind = type.kind();
    int precision = modifiers.get(0);
    int scale = 0;
    if (kind == TypeKind.NUMERIC) {
      scale = modifiers.size() > 1 ? modifiers.get(1) : 0;
      check(modifiers.size() <= 2, "invalid NUMERIC type modifier");
      if (precision < 1 || precision > MAX_NUMERIC_DIGITS) {
        throw invalid("NUMERIC precision " + precision + " must be between 1 and 1000");
      }
      if (scale < -MAX_NUMERIC_DIGITS || scale > MAX_NUMERIC_DIGITS) {
        throw invalid("NUMERIC scale " + scale + " must be between -1000 and 1000");
      }
    } else if (kind == TypeKind.VARCHAR || kind == TypeKind.CHAR) {
      check(modifiers.size() == 1, "invalid type modifier");
      if (precision < 1 || precision > MAX_STRING_LENGTH) {
        throw invalid(
            "length for type "
                + (kind == TypeKind.CHAR ? "char" : "varchar")
                + (precision < 1 ? " must be at least 1" : " cannot exceed " + MAX_STRING_LENGTH));
      }
    } else if (kind == TypeKind.TIME
        || kind == TypeKind.TIMESTAMP
        || kind == TypeKind.TIMESTAMPTZ
        || kind == TypeKind.INTERVAL) {
      if (modifiers.size() > 1 || precision < 0 || precision > MAX_TIME_DIGITS) {
        throw new Unsupported("modifiers " + modifiers + " of type " + name);
      }
    } else {
      throw SqlState.SYNTAX_ERROR.error("type modifier is not allowed for type \"" + name + "\"");
    }
    return new Type(kind, type.isArray(), precision, scale);
  }

  private static void check(boolean valid, String message) {
    if (!valid) {
      throw invalid(message);
    }
  }

  private static SqlError invalid(String message) {
    return SqlState.INVALID_PARAMETER_VALUE.error(message);
  }
}
