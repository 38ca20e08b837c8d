/**
 * Multi-version concurrency control (MVCC): how rows are stored so that readers and writers never
 * block each other, and how a reader decides which version of a row is the one for it.
 *
 * <h2>The rule</h2>
 *
 * <p>Nothing is overwritten. Each stored version of a row carries two transaction ids: {@code
 * xmin}, who created it, and {@code xmax}, who deleted it. An INSERT stores a version. A DELETE
 * fills in {@code xmax}. An UPDATE does both, and points the old version at the new one.
 *
 * <p>COMMIT and ROLLBACK touch no row. They set one entry in the commit log, and with that all of
 * the transaction's versions become real, or garbage, at once.
 *
 * <p>A reader has a snapshot, which says which transactions had ended when it was taken. <b>A
 * version is visible if its creator had committed by then, and its deleter had not.</b> The
 * reader's own changes count as committed, provided that an earlier statement made them.
 *
 * <h2>An example</h2>
 *
 * <p>Transaction 100 has inserted a row with a balance of 100. Then:
 *
 * <pre>
 * time ───────────────────────────────────────────────────────────▶
 * 101      UPDATE to 70 ─────────────── COMMIT
 * 102            (other work) COMMIT
 * 103                                            UPDATE to 50 ── ROLLBACK
 * readers                            ▲ R                                  ▲ S
 *
 * ctid    xmin   xmax   next    balance
 * (0,1)   100    101    (0,2)   100
 * (0,2)   101    103    (0,3)    70
 * (0,3)   103    -      (0,3)    50
 * </pre>
 *
 * <p>A snapshot is written {@code xmin:xmax:active}. Every id below its xmin had ended, none from
 * its xmax on had, and those between had ended unless they are listed as active. R's snapshot is
 * {@code 101:103:101}, and S's is {@code 104:104:}. If both read at the end:
 *
 * <pre>
 *         R, 101:103:101                           S, 104:104:
 * (0,1)   VISIBLE: deleter 101 is listed active    no: deleter 101 committed
 * (0,2)   no: creator 101 is listed active         VISIBLE: deleter 103 aborted
 * (0,3)   no: creator 103 aborted                  no: creator 103 aborted
 * </pre>
 *
 * <p>R still reads 100, although 101 has long committed. That is repeatable read: it keeps its
 * first snapshot. Read committed differs only in taking a new snapshot for each statement. What
 * happens when two transactions write the same row is the subject of {@code access}.
 *
 * <h2>Row locks</h2>
 *
 * <p>A row lock is stored in {@code xmax} too, with a flag that says "only locked". It does not
 * affect visibility. When several transactions hold one version, as FOR SHARE allows, {@code xmax}
 * holds a multixact id that stands for the list of them.
 *
 * <h2>Getting rid of old versions</h2>
 *
 * <p>The horizon is the oldest id that any snapshot still counts as running. A version is dead once
 * its deleter has committed and lies before the horizon, or once its creator has aborted. Above,
 * (0,3) is dead, but (0,1) has to stay for as long as R keeps its snapshot.
 *
 * <p>An index entry points at a line pointer, a numbered slot on a page. If an UPDATE changes no
 * indexed column and its new version fits on the same page, it is HOT (heap-only tuple): it adds no
 * index entry, and readers reach the new version by following the chain. Any reader may prune the
 * dead versions of a nearly full page. The line pointer that the index knows stays, and redirects:
 *
 * <pre>
 * before pruning   index ─▶ (0,1) dead ─▶ (0,2) live ─▶ (0,3) dead
 * after            index ─▶ (0,1) redirect ─▶ (0,2) live      (0,3) unused
 * </pre>
 *
 * <p>VACUUM prunes every page, removes the index entries of wholly dead chains, and records the
 * free space. Ids have 32 bits and wrap around, so it also freezes old versions, which makes them
 * visible to every snapshot whatever their {@code xmin}.
 *
 * <h2>The files</h2>
 *
 * <p>Read {@link dev.isodiff.reference.mvcc.RowVersion}, {@link
 * dev.isodiff.reference.mvcc.Snapshot} and {@link dev.isodiff.reference.mvcc.Visibility} first.
 * They are the rule.
 *
 * <ul>
 *   <li>Transactions: {@code Xid} is an id with its state. {@code CommitLog} assigns ids and takes
 *       snapshots.
 *   <li>A version's header: {@code Xmax} holds its lockers and its updater, each with a {@code
 *       RowLockMode}. {@code Infomask} and {@code HintBits} are its flags.
 *   <li>Storage: a {@code Heap} is a list of {@code Page}s, and a page is a list of {@code
 *       LinePointer}s. {@code Tid} is an address, and {@code FreeSpaceMap} finds a page for a new
 *       version.
 *   <li>Clean-up: {@code VacuumStatus} says what is dead. {@code Pruning} frees it unless {@code
 *       BufferPins} forbid that. {@code Vacuum}, {@code Freezing} and {@code HeapRewrite} are
 *       VACUUM, FREEZE and FULL.
 * </ul>
 *
 * <p>The scripts in {@code src/test/resources/scripts/mvcc} show each behaviour in SQL.
 *
 * <h2>What is left out</h2>
 *
 * <p>A page counts the bytes of its versions but stores none. The count matters, because a row's
 * page decides its place in a scan, whether an update is HOT, and which SIREAD locks cover it.
 *
 * <ul>
 *   <li>The write-ahead log and crash recovery. That changes no result, since nothing crashes.
 *   <li>TOAST. A large value counts as a pointer, so later rows can land on other pages than in
 *       PostgreSQL. That can change the order of rows without ORDER BY, and what a page's SIREAD
 *       lock covers.
 *   <li>Autovacuum. That can change the same, but only against a server that runs it.
 *   <li>Freezing by age. That changes only the flags that {@code pageinspect} shows.
 * </ul>
 *
 * <p>{@code docs/internals.md} lists the smaller departures.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.mvcc;

import org.apiguardian.api.API;
