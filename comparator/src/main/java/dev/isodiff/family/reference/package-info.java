/** The built-in reference engine behind the interface that every engine has. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.family.reference;

import org.apiguardian.api.API;
