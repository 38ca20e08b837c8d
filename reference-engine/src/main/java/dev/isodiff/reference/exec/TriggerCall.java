package dev.isodiff.reference.exec;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.sql.tree.DdlStatement;
import org.jspecify.annotations.Nullable;

/**
 * One firing of a trigger (PostgreSQL's {@code TriggerData}).
 *
 * @param changes the rows of its transition tables
 */
@SuppressWarnings(
    "ArrayRecordComponent") // Rows are arrays everywhere, and calls are never compared.
public record TriggerCall(
    CatalogObject.Trigger trigger,
    Table table,
    DdlStatement.TriggerEvent event,
    @Nullable Object @Nullable [] oldRow,
    @Nullable Object @Nullable [] newRow,
    AfterTriggerQueue.TableChanges changes) {}
