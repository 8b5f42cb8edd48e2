/** Sparse matrices: a multifrontal LU, shifted solves that rest on it, and proofs of stability without eigenvalues. */
@org.jspecify.annotations.NullMarked
package org.maxstab.linalg.sparse;
