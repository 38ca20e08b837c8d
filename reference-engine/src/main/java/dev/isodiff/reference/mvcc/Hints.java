package dev.isodiff.reference.mvcc;

import org.jspecify.annotations.Nullable;

/**
 * Whoever finds that a version's creator or deleter has ended notes the outcome in its header.
 * PostgreSQL does so to spare later readers the commit log. Here nothing reads the notes but {@code
 * t_infomask}, so each method sets exactly those that the same kind of look sets there.
 */
public final class Hints {
  private Hints() {}

  /** A look through a snapshot, which asks nothing about the ids that it counts as running. */
  public static void noteRead(RowVersion version, Snapshot snapshot, @Nullable Xid own) {
    Xid creator = version.xmin();
    if (version.hasAny(Infomask.XMIN_COMMITTED) && version.hasAny(Infomask.XMAX_HINTS)) {
      return;
    }
    if (creator.belongsTo(own)) {
      if (version.cmin() < snapshot.commandId()) {
        noteUndoneDeletion(version);
      }
    } else if ((version.isFrozen() || !snapshot.countsAsRunning(creator)) && noteCreator(version)) {
      Xid deleter = version.xmax().writer();
      if (deleter != null && !snapshot.countsAsRunning(deleter)) {
        noteSingleHolder(version);
      }
    }
  }

  /** A look with no snapshot, as for a unique key. It passes over several holders. */
  public static void noteProbe(RowVersion version, @Nullable Xid own) {
    if (version.xmin().belongsTo(own)) {
      noteUndoneDeletion(version);
    } else if (noteCreator(version)) {
      noteSingleHolder(version);
    }
  }

  /** A look by one who means to lock or change the version. */
  public static void noteClaim(RowVersion version, @Nullable Xid own) {
    if (version.xmin().belongsTo(own)) {
      noteUndoneDeletion(version);
    } else {
      noteSurvey(version);
    }
  }

  /** A look at whether anybody can see the version, as by pruning, ANALYZE and SSI. */
  public static void noteSurvey(RowVersion version) {
    if (noteCreator(version)) {
      Xmax xmax = version.xmax();
      if (!xmax.isMulti()) {
        noteSingleHolder(version);
      } else if (!xmax.isWritten() && !xmax.anyRunning()) {
        version.raise(Infomask.XMAX_INVALID);
      }
    }
  }

  /** Tells whether the creator has committed. */
  private static boolean noteCreator(RowVersion version) {
    Xid creator = version.xmin();
    if (!creator.isRunning()) {
      version.raise(creator.isCommitted() ? Infomask.XMIN_COMMITTED : Infomask.XMIN_INVALID);
    }
    return creator.isCommitted();
  }

  private static void noteSingleHolder(RowVersion version) {
    Xmax xmax = version.xmax();
    if (!version.hasAny(Infomask.XMAX_HINTS) && !xmax.isMulti() && !xmax.anyRunning()) {
      version.raise(xmax.isWritten() ? Infomask.XMAX_COMMITTED : Infomask.XMAX_INVALID);
    }
  }

  private static void noteUndoneDeletion(RowVersion version) {
    if (version.xmax().writer() != null) {
      noteSingleHolder(version);
    }
  }
}
