package dev.isodiff.reference.sql.tree;

import org.jspecify.annotations.Nullable;

/** A storage parameter, or an option of VACUUM. The name may be dotted: {@code toast.x}. */
public record Option(String name, @Nullable String value) {}
