package dev.isodiff.reference;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A row version with its header at one moment.
 *
 * @param values as PostgreSQL prints them, and null for NULL
 * @param xmax those that have locked, updated or deleted it
 * @param multiXact the id under which several holders are stored, or 0
 * @param next the address of the next version, or its own
 * @param heapOnly whether no index entry points at it
 */
public record StoredVersion(
    String ctid,
    List<@Nullable String> values,
    TransactionId xmin,
    List<Holder> xmax,
    int multiXact,
    int cmin,
    OptionalInt cmax,
    String next,
    boolean frozen,
    boolean heapOnly) {

  /**
   * One transaction in {@code xmax}.
   *
   * @param lock such as {@code FOR KEY SHARE}
   * @param writes whether it updated or deleted the version, as against only locking it
   */
  public record Holder(TransactionId id, String lock, boolean writes) {}

  /** The updater or deleter, even if it has aborted. */
  public Optional<TransactionId> deleter() {
    return xmax.stream().filter(Holder::writes).map(Holder::id).findFirst();
  }

  public boolean hasSuccessor() {
    return !next.equals(ctid);
  }
}
