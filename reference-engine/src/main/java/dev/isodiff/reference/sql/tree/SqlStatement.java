package dev.isodiff.reference.sql.tree;

/** A whole statement. */
public sealed interface SqlStatement
    permits DataStatement, DdlStatement, TransactionStatement, UtilityStatement {}
