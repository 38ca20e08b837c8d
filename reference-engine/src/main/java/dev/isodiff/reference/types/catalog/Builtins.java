package dev.isodiff.reference.types.catalog;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks names up in the lists that {@code catalog.psql} took from a server. */
public final class Builtins {
  /** The category of the string types. */
  public static final char STRING_CATEGORY = 'S';

  /** What an enum's name starts with while calls are resolved, so that it is no built-in type's. */
  public static final String ENUM_PREFIX = "enum ";

  private static final SortedTable TYPES = new SortedTable("types.tsv");
  private static final SortedTable CASTS = new SortedTable("casts.tsv");
  private static final SortedTable OPERATORS = new SortedTable("operators.tsv");
  private static final SortedTable KEYWORDS = new SortedTable("keywords.tsv");
  private static final SortedTable FUNCTIONS = new SortedTable("functions.tsv");
  private static final SortedTable CONDITIONS = new SortedTable("conditions.tsv");

  /** One row of {@code pg_cast}, with its letters for context, method and volatility. */
  public record DeclaredCast(char context, char method, char volatility) {}

  private Builtins() {}

  public static boolean hasType(String name) {
    return !TYPES.rows(name).isEmpty();
  }

  /** Whether the word must be quoted to serve as an identifier everywhere. */
  public static boolean isKeywordToQuote(String word) {
    return !KEYWORDS.rows(word).isEmpty();
  }

  /** The SQLSTATEs that PL/pgSQL knows by that name, from the server's {@code errcodes.txt}. */
  public static List<String> statesOfCondition(String name) {
    return CONDITIONS.rows(name).stream().map(row -> row[1]).toList();
  }

  public static char category(String type) {
    return type.startsWith("_")
        ? 'A'
        : type.startsWith(ENUM_PREFIX) ? 'E' : TYPES.rows(type).get(0)[1].charAt(0);
  }

  public static boolean isPreferred(String type) {
    return !type.startsWith("_")
        && !type.startsWith(ENUM_PREFIX)
        && TYPES.rows(type).get(0)[2].equals("t");
  }

  public static @Nullable DeclaredCast cast(String from, String to) {
    for (String[] row : CASTS.rows(from)) {
      if (row[1].equals(to)) {
        return new DeclaredCast(row[2].charAt(0), row[3].charAt(0), row[4].charAt(0));
      }
    }
    return null;
  }

  /** Whether a value of one type is accepted where the other, no pseudo-type, is wanted. */
  public static boolean castsImplicitly(String from, String to) {
    if (from.equals(to) || from.equals("unknown")) {
      return true;
    }
    if (from.startsWith("_") && to.startsWith("_")) {
      return castsImplicitly(from.substring(1), to.substring(1));
    }
    DeclaredCast cast = cast(from, to);
    return cast != null && cast.context() == 'i';
  }

  /** Whether a function of this name has the {@link Signature#form}. */
  public static boolean hasFunction(String name, char form) {
    for (String[] row : FUNCTIONS.rows(name)) {
      if (row[3].charAt(0) == form) {
        return true;
      }
    }
    return false;
  }

  public static boolean hasFunction(String name) {
    return !FUNCTIONS.rows(name).isEmpty();
  }

  public static List<Signature> operators(String name) {
    return signatures(OPERATORS.rows(name));
  }

  public static List<Signature> functions(String name) {
    return signatures(FUNCTIONS.rows(name));
  }

  private static List<Signature> signatures(List<String[]> rows) {
    List<Signature> signatures = new ArrayList<>();
    for (String[] row : rows) {
      signatures.add(
          new Signature(
              row[1].isEmpty() ? List.of() : List.of(row[1].split(",", -1)),
              row[2],
              row[3].charAt(0),
              row[4].equals("t"),
              row[5].charAt(0),
              Integer.parseInt(row[6]),
              row[7].equals("t")));
    }
    return signatures;
  }
}
