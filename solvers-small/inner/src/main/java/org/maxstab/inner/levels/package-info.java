/** The inner solvers that prove a minimum by eigenvalues: level sets along the boundary, and Gu's test beyond it. */
@org.jspecify.annotations.NullMarked
package org.maxstab.inner.levels;
