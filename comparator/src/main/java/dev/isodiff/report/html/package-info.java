/**
 * The HTML pages: the renderer, and the values that the templates show. Each page carries its own
 * styles and script, so it can be opened, mailed or attached alone.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.report.html;

import org.apiguardian.api.API;
