package dev.isodiff.reference.types;

import dev.isodiff.reference.types.number.FloatType;
import dev.isodiff.reference.types.number.IntegerType;
import org.jspecify.annotations.Nullable;

/** The base types, each with its name in the catalog and in messages, and its layout on disk. */
public enum TypeKind {
  BOOLEAN("bool", "boolean", 1, 1),
  SMALLINT("int2", "smallint", 2, 2),
  INTEGER("int4", "integer", 4, 4),
  BIGINT("int8", "bigint", 8, 8),
  NUMERIC("numeric", "numeric", -1, 4),
  REAL("float4", "real", 4, 4),
  DOUBLE("float8", "double precision", 8, 8),
  TEXT("text", "text", -1, 4),
  VARCHAR("varchar", "character varying", -1, 4),
  CHAR("bpchar", "character", -1, 4),
  NAME("name", "name", 64, 1),
  DATE("date", "date", 4, 4),
  TIME("time", "time without time zone", 8, 8),
  TIMESTAMP("timestamp", "timestamp without time zone", 8, 8),
  TIMESTAMPTZ("timestamptz", "timestamp with time zone", 8, 8),
  INTERVAL("interval", "interval", 16, 8),
  UUID("uuid", "uuid", 16, 1),
  JSON("json", "json", -1, 4),
  JSONB("jsonb", "jsonb", -1, 4),
  BYTEA("bytea", "bytea", -1, 4),
  OID("oid", "oid", 4, 4),
  REGCLASS("regclass", "regclass", 4, 4),
  REGTYPE("regtype", "regtype", 4, 4),
  XID("xid", "xid", 4, 4),
  XID8("xid8", "xid8", 8, 8),
  CID("cid", "cid", 4, 4),
  TID("tid", "tid", 6, 2),
  SNAPSHOT("pg_snapshot", "pg_snapshot", -1, 8),
  INT4RANGE("int4range", "int4range", -1, 4),
  INT8RANGE("int8range", "int8range", -1, 8),
  NUMRANGE("numrange", "numrange", -1, 4),
  DATERANGE("daterange", "daterange", -1, 4),
  TSRANGE("tsrange", "tsrange", -1, 8),
  TSTZRANGE("tstzrange", "tstzrange", -1, 8),
  ENUM("", "", 4, 4),
  RECORD("record", "record", -1, 8),
  PSEUDO("", "", 4, 4),
  VOID("void", "void", 4, 4),
  UNKNOWN("unknown", "unknown", -1, 1);

  final String catalogName;
  final String displayName;

  /** In bytes, or -1 where each value has its own. */
  final int length;

  final int alignment;

  TypeKind(String catalogName, String displayName, int length, int alignment) {
    this.catalogName = catalogName;
    this.displayName = displayName;
    this.length = length;
    this.alignment = alignment;
  }

  public boolean isInteger() {
    return this == SMALLINT || this == INTEGER || this == BIGINT;
  }

  public boolean isFloat() {
    return this == REAL || this == DOUBLE;
  }

  public boolean isString() {
    return this == TEXT || this == VARCHAR || this == CHAR || this == NAME;
  }

  public boolean isDateOrTimestamp() {
    return this == DATE || this == TIMESTAMP || this == TIMESTAMPTZ;
  }

  public boolean isTemporal() {
    return isDateOrTimestamp() || this == TIME || this == INTERVAL;
  }

  /** Null unless this is a range. */
  public @Nullable Type rangeElement() {
    return this == INT4RANGE
        ? Type.INTEGER
        : this == INT8RANGE
            ? Type.BIGINT
            : this == NUMRANGE
                ? Type.NUMERIC
                : this == DATERANGE
                    ? Type.DATE
                    : this == TSRANGE
                        ? Type.TIMESTAMP
                        : this == TSTZRANGE ? Type.TIMESTAMPTZ : null;
  }

  /** The arithmetic of a kind that {@link #isInteger}. */
  public IntegerType integerType() {
    return this == SMALLINT
        ? IntegerType.SMALLINT
        : this == INTEGER ? IntegerType.INTEGER : IntegerType.BIGINT;
  }

  /** The arithmetic of a kind that {@link #isFloat}. */
  public FloatType floatType() {
    return this == REAL ? FloatType.REAL : FloatType.DOUBLE;
  }
}
