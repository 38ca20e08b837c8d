package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.cast.Cast;
import dev.isodiff.reference.types.cast.Casts;
import dev.isodiff.reference.types.cast.Coercion;
import dev.isodiff.reference.types.text.Identifiers;
import dev.isodiff.reference.types.text.Strings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Functions that take values of any type, and those of uuids and snapshots. */
final class GeneralFunctions {
  private GeneralFunctions() {}

  static @Nullable ScalarBody find(CallSignature call) {
    return switch (call.name()) {
      case "||" -> call.result().is(TypeKind.TEXT) ? concatenation(call) : null;
      case "concat" -> a -> join(call, a, 0, "");
      case "concat_ws" -> a -> a.isNull(0) ? null : join(call, a, 1, a.text(0));
      case "format" -> a -> a.isNull(0) ? null : Formatting.format(a.text(0), texts(call, a, 1));
      case "quote_literal", "quote_nullable" -> {
        Cast toText = toText(call.type(0));
        yield a -> Formatting.literal((String) toText.apply(a.orNull(0), a.context()));
      }
      case "pg_typeof" -> a -> call.type(0).displayName();
      case "num_nulls" -> a -> (long) Collections.frequency(a.from(0), null);
      case "num_nonnulls" -> a -> (long) a.count() - Collections.frequency(a.from(0), null);
      case "gen_random_uuid", "uuidv4" -> a -> randomUuid(a.context().random());
      case "pg_snapshot_xmin" -> a -> Identifiers.snapshotIds(a.text(0)).get(0);
      case "pg_snapshot_xmax" -> a -> Identifiers.snapshotIds(a.text(0)).get(1);
      case "pg_visible_in_snapshot" ->
          a -> isVisible(a.integer(0), Identifiers.snapshotIds(a.text(1)));
      default -> null;
    };
  }

  static Cast toText(Type type) {
    return Objects.requireNonNull(Casts.find(type, Type.TEXT, Coercion.EXPLICIT));
  }

  private static ScalarBody concatenation(CallSignature call) {
    Cast left = toText(call.type(0));
    Cast right = toText(call.type(1));
    return a -> Strings.concat(cast(left, a, 0), cast(right, a, 1));
  }

  private static String cast(Cast toText, Arguments a, int index) {
    return (String) Objects.requireNonNull(toText.apply(a.value(index), a.context()));
  }

  private static List<@Nullable String> texts(CallSignature call, Arguments a, int first) {
    List<@Nullable String> texts = new ArrayList<>();
    for (int i = first; i < a.count(); i++) {
      texts.add(a.isNull(i) ? null : call.type(i).format(a.value(i), a.context()));
    }
    return texts;
  }

  private static String join(CallSignature call, Arguments a, int first, String separator) {
    return Formatting.join(texts(call, a, first), separator);
  }

  private static String randomUuid(Random random) {
    long version4 = (random.nextLong() & ~0xf000L) | 0x4000L;
    long variant = (random.nextLong() >>> 2) | Long.MIN_VALUE;
    return new UUID(version4, variant).toString();
  }

  private static boolean isVisible(long xid, List<Long> snapshot) {
    return xid < snapshot.get(1) && !snapshot.subList(2, snapshot.size()).contains(xid);
  }
}
