package dev.isodiff.reference.transaction;

import dev.isodiff.reference.mvcc.Snapshot;

/** A snapshot that others may adopt while its exporter runs. */
record ExportedSnapshot(
    Snapshot snapshot, TransactionCharacteristics source, Transaction exporter) {}
