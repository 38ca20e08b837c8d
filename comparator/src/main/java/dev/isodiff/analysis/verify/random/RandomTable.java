package dev.isodiff.analysis.verify.random;

import java.util.List;
import java.util.Optional;

/**
 * What statements need to know of a table.
 *
 * @param extra the type of its column {@code extra}, if it has one
 * @param child whether it has a column {@code parent_id} with a foreign key
 * @param rows how many rows it starts with; their ids count from 1
 * @param conflictTargets each unique index, as ON CONFLICT names it
 */
record RandomTable(
    String name,
    Key key,
    Optional<ExtraType> extra,
    boolean child,
    int rows,
    List<String> conflictTargets) {

  enum Key {
    NONE,
    PRIMARY,
    UNIQUE,
    COMPOSITE,
    SERIAL,
    IDENTITY;

    boolean makesIdUnique() {
      return this != NONE && this != COMPOSITE;
    }

    boolean generatesId() {
      return this == SERIAL || this == IDENTITY;
    }
  }

  /** The columns after {@code id}. */
  String otherColumns() {
    return "grp, val" + (extra.isPresent() ? ", extra" : "") + (child ? ", parent_id" : "");
  }

  /** An ORDER BY list that leaves no choice to a LIMIT. */
  String totalOrder(String direction) {
    return "id" + direction + (key.makesIdUnique() ? "" : ", grp, val");
  }
}
