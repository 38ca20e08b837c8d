package dev.isodiff.translation.schema;

/**
 * A view.
 *
 * @param query in its own engine's dialect
 */
public record ViewSchema(RelationName name, String query) {}
