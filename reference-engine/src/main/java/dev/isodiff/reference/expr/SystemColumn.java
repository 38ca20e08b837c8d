package dev.isodiff.reference.expr;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import org.jspecify.annotations.Nullable;

/** The columns that show a row version's header. */
public enum SystemColumn {
  CTID(-1, TypeKind.TID),
  XMIN(-2, TypeKind.XID),
  CMIN(-3, TypeKind.CID),
  XMAX(-4, TypeKind.XID),
  CMAX(-5, TypeKind.CID);

  private final int position;
  private final TypeKind kind;

  SystemColumn(int position, TypeKind kind) {
    this.position = position;
    this.kind = kind;
  }

  public static @Nullable SystemColumn named(String name) {
    return switch (name) {
      case "ctid" -> CTID;
      case "xmin" -> XMIN;
      case "cmin" -> CMIN;
      case "xmax" -> XMAX;
      case "cmax" -> CMAX;
      default -> null;
    };
  }

  static SystemColumn at(int position) {
    return values()[-position - 1];
  }

  public static Unsupported unknownCommandId() {
    return new Unsupported("the command id of a row written after DDL in the same transaction");
  }

  public ColumnRef in(int slot) {
    return new ColumnRef(slot, position, Type.of(kind));
  }

  /** An address as a value of type {@code tid}. */
  public static long addressOf(int tid) {
    return (long) Tid.page(tid) << 16 | Tid.line(tid);
  }

  public long read(RowVersion version) {
    return switch (this) {
      case CTID -> addressOf(version.tid());
      case XMIN -> Integer.toUnsignedLong(version.xmin().value());
      case XMAX -> Integer.toUnsignedLong(version.xmax().value());
      case CMIN, CMAX -> {
        if (version.commandIdDiffers()) {
          throw unknownCommandId();
        }
        yield version.storedCommandId();
      }
    };
  }
}
