package dev.isodiff.reference.sql.tree;

/** A whole statement. */
public sealed interface Statement
    permits DataStatement, DdlStatement, TransactionStatement, UtilityStatement {}
