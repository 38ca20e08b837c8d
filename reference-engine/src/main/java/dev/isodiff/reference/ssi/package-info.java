/**
 * Serializable snapshot isolation (SSI), which is how PostgreSQL implements SERIALIZABLE. It models
 * {@code predicate.c}, which {@code src/backend/storage/lmgr/README-SSI} describes.
 *
 * <h2>The problem</h2>
 *
 * <p>At repeatable read a transaction reads from one snapshot, and two transactions cannot both
 * update one row. That still allows write skew: each reads what the other one writes, and they
 * write different rows. Neither sees the other's change, so no serial order gives their result.
 *
 * <h2>The rule</h2>
 *
 * <p>A serializable transaction runs exactly as at repeatable read, and no statement waits any
 * longer. But SSI watches for rw-conflicts. There is one from R to W if the two are concurrent, and
 * W writes something that R reads without seeing that write. In any serial order R then has to come
 * before W.
 *
 * <p>Every anomaly that snapshots allow contains two such conflicts in a row. This is called a
 * dangerous structure, and the transaction in the middle is its pivot:
 *
 * <pre>
 * first ──rw──▶ pivot ──rw──▶ last          first and last may be the same transaction
 * </pre>
 *
 * <p><b>If {@code last} is the first of them to commit, one of the others fails with 40001.</b>
 * That is the pivot if it is still running, and otherwise {@code first}. The victim is chosen so
 * that its retry does not meet the same conflicts: by then {@code last} has committed.
 *
 * <p>A conflict is found by whichever comes second:
 *
 * <ul>
 *   <li>The write comes second. Each read leaves a SIREAD lock, which blocks nobody and only
 *       records the read. The writer finds the locks that cover its row or index page.
 *   <li>The read comes second. The reader meets a version that its snapshot does not see, or one
 *       that a concurrent transaction has deleted. The version's {@code xmin} or {@code xmax} names
 *       the writer.
 * </ul>
 *
 * <h2>An example</h2>
 *
 * <p>Ann and Bob are on call, and one of them has to stay so.
 *
 * <pre>
 * A: SELECT count(*) ... on call   2    A takes a SIREAD lock on the table
 * B: SELECT count(*) ... on call   2    B takes one too
 * A: UPDATE Ann to off call             under B's lock:  B ──rw──▶ A
 * B: UPDATE Bob to off call             under A's lock:  A ──rw──▶ B
 * A: COMMIT                             A ──rw──▶ B ──rw──▶ A, and A commits first: B is doomed
 * B: COMMIT                             fails with 40001
 * </pre>
 *
 * <p>Until A's COMMIT nobody fails, because either might still roll back. A doomed transaction
 * fails at its next read, write or COMMIT.
 *
 * <h2>False positives</h2>
 *
 * <p>SSI never checks whether the structure is part of a cycle, so it can fail a transaction
 * needlessly. Coarse locks add to that. A sequential scan locks the whole table. An index scan
 * locks the rows that it finds and each index leaf page that it visits, which is how it notices an
 * insert into its range. Three row locks on a page become a page lock. So the plan decides who
 * fails, and that is why this engine has PostgreSQL's cost model. These false positives are meant
 * to be PostgreSQL's own.
 *
 * <h2>Read-only transactions</h2>
 *
 * <p>If {@code first} only reads, the structure is dangerous only if {@code last} committed before
 * {@code first} took its snapshot. Once every writer that was running at that moment has ended
 * without such a conflict, the snapshot is safe, and the reader needs no more tracking. READ ONLY
 * DEFERRABLE waits for a safe snapshot before it starts, and so never fails.
 *
 * <h2>The files</h2>
 *
 * <p>Start with {@link dev.isodiff.reference.ssi.ConflictDetector}. Its {@code checkConflictIn} and
 * {@code checkConflictOut} find the conflicts, and its {@code flagRwConflict} and {@code
 * preCommitCheck} decide every failure.
 *
 * <ul>
 *   <li>{@code SerializableTransaction} is one transaction with its conflicts in and out.
 *   <li>{@code PredicateLocks} are its SIREAD locks, each on a {@code PredicateLockTarget}.
 *   <li>{@code SerializableRegistry} keeps a committed transaction, with its locks, until no
 *       concurrent one is left. It also decides which snapshots are safe.
 *   <li>{@code ConflictObserver} is told of conflicts and victims, for {@code explain}.
 * </ul>
 *
 * <p>The calls come from {@code access}: {@code HeapReader} reports reads, and {@code HeapWriter}
 * and {@code IndexWriter} report writes. The scripts in {@code src/test/resources/scripts/ssi} show
 * each behaviour in SQL.
 *
 * <h2>What is left out</h2>
 *
 * <ul>
 *   <li>Summarizing old transactions when shared memory runs short. PostgreSQL then has more false
 *       positives, but that takes thousands of overlapping transactions.
 *   <li>The exact points at which B-tree leaves split. On an index of more than one leaf, that can
 *       change which false positives occur, but never whether an anomaly is prevented.
 *   <li>Prepared transactions, and other settings of {@code max_pred_locks_per_page} and {@code
 *       max_pred_locks_per_relation}. Scripts that use them are reported as unsupported.
 * </ul>
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.ssi;

import org.apiguardian.api.API;
