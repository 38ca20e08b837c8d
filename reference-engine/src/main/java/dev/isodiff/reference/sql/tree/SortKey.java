package dev.isodiff.reference.sql.tree;

/** A key of ORDER BY or of an index. Unless the text says otherwise, nulls sort as the greatest. */
public record SortKey(Expression expression, boolean descending, boolean nullsFirst) {}
