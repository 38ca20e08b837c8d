/**
 * Takes the place of PostgreSQL's isolationtester: the same steps at the same moments, and the same
 * bytes printed.
 *
 * <p>Its rules are not the step runner's. A step is launched once the one before it has ended or
 * was seen waiting, and nothing is queued: a step for a busy session holds up the permutation.
 *
 * <pre>
 * permutation a1 b1 a2 b2
 *
 * launch a1, it ends              step a1: UPDATE ...
 * launch b1, 10 ms, it waits      step b1: UPDATE ... &lt;waiting ...&gt;
 * launch a2, it ends              step a2: COMMIT;
 * look at the waiters again       step b1: &lt;... completed&gt;
 * launch b2, it ends              step b2: COMMIT;
 * </pre>
 *
 * <p>Time passes only where isolationtester sleeps, in the same slices, so that timeouts fire at
 * the same points on a virtual clock. Left out: COPY to or from the client.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.spec;

import org.apiguardian.api.API;
