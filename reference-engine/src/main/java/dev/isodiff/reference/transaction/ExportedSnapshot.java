package dev.isodiff.reference.transaction;

import dev.isodiff.reference.mvcc.Snapshot;

/** A snapshot from {@code pg_export_snapshot}, which others may import while its exporter runs. */
record ExportedSnapshot(
    Snapshot snapshot, TransactionCharacteristics source, Transaction exporter) {}
