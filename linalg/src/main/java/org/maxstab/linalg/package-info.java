/**
 * Dense kernels. This package is internal to maxstab, and may change in any release.
 *
 * <p>A complex vector is a {@code double[]} that alternates real and imaginary parts, as in LAPACK.
 */
@org.jspecify.annotations.NullMarked
package org.maxstab.linalg;
