/**
 * What was seen of a run's locks, in the same terms for every engine. It holds data alone: each
 * family reads its own locks, and the report words them.
 *
 * <pre>
 * 4 B: SELECT … id = 17 FOR UPDATE    LockState: B holds X,GAP on 20, since step 4
 * 5 A: INSERT … (13)                  LockWait: A wants X,GAP,INSERT_INTENTION on 20, behind that
 * 6 B: INSERT … (17)                  Deadlock: B waits for A, A waits for B, and B is rolled back
 * </pre>
 *
 * <p>The rule: what an engine did not tell is left empty. Nothing here takes part in a comparison
 * or a verdict.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.lock;

import org.apiguardian.api.API;
