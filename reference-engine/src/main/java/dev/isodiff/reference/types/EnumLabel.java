package dev.isodiff.reference.types;

/**
 * A value of an enum. A label that is added later gets an order between those of its neighbours.
 */
public record EnumLabel(String text, double order) {}
