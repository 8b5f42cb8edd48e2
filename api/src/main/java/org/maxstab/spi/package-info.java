/**
 * What a plugin author needs: the service interfaces, and the requests and answers that pass through them.
 *
 * <p>Everything here is stated for maximization. A <em>score</em> is the objective's value if it is maximized, and
 * the negated value if it is minimized. Providers keep no state between calls.
 */
@org.jspecify.annotations.NullMarked
package org.maxstab.spi;
