/** What tests share: servers, engines, the checkout, and ways to run the command line. */
package dev.isodiff.testing;
