package dev.isodiff.reference.sql.tree;

import org.jspecify.annotations.Nullable;

/** An item of a select list or of RETURNING. */
public record SelectItem(Expression expression, @Nullable String alias) {}
