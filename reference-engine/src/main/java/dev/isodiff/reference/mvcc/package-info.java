/**
 * Row versions and who may see them. A change never overwrites: it stamps the old version with its
 * transaction id and stores a new one. A snapshot says which ids count as ended.
 *
 * <pre>
 * ctid   xmin  xmax  next    balance      snapshot 101:101:  sees (0,1)
 * (0,1)  100   101   (0,2)   100          snapshot 102:102:  sees (0,2), once 101 has committed
 * (0,2)  101   -     (0,2)   70
 * </pre>
 *
 * <p>Pages are modelled by size alone, because a row's page decides its order in a scan, whether an
 * update is heap-only, and which SIREAD locks cover it. Left out: TOAST and the write-ahead log.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.mvcc;

import org.apiguardian.api.API;
