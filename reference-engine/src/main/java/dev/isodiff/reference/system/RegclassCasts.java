package dev.isodiff.reference.system;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.function.Overload;
import java.util.List;

/** Casts between a relation's oid and its name, which is how a {@code regclass} is held here. */
public final class RegclassCasts {
  /** PostgreSQL's own oid for the one system view that we have. */
  static final int PG_LOCKS = 12_073;

  private RegclassCasts() {}

  public static Expr toOid(Expr regclass) {
    return convert(regclass, Type.OID, (name, backend) -> (long) oidOf((String) name[0], backend));
  }

  public static Expr toName(Expr oid) {
    return convert(oid, Type.REGCLASS, (id, backend) -> nameOf(((Long) id[0]).intValue(), backend));
  }

  /** Fails if there is no such relation. */
  public static int oidOf(String regclass, Backend backend) {
    String name = SystemFunctions.relationName(regclass);
    CatalogObject.Relation relation = backend.catalog().find(name);
    if (relation == null && !name.equals(LockView.NAME)) {
      throw CatalogView.missing(name);
    }
    return relation == null ? PG_LOCKS : relation.oid();
  }

  private static String nameOf(int oid, Backend backend) {
    CatalogObject relation = backend.catalog().find(oid);
    if (relation == null) {
      return oid == PG_LOCKS ? LockView.NAME : Integer.toString(oid);
    }
    String name = relation.name();
    return name.matches("[a-z_][a-z0-9_]*") ? name : SystemFunctions.quoted(name);
  }

  private static Expr convert(Expr value, Type type, SystemFunction body) {
    Overload cast =
        SystemFunction.define(
            type.catalogName(), Volatility.STABLE, type, List.of(value.type()), body);
    return new FunctionCall(cast, List.of(value));
  }
}
