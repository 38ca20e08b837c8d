package dev.isodiff.engine.access;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one step touched, with the waiters that it moved.
 *
 * @param sessions one for each participant, in the same order
 * @param ssiState all that serializable snapshot isolation now remembers, in words that do not
 *     depend on transaction ids; null if the engine does not show it
 */
public record Accesses(List<SessionAccess> sessions, @Nullable String ssiState) {}
