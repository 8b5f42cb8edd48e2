/** The distance to instability of large families, through shifted solves, and its reduction to a subspace. */
@org.jspecify.annotations.NullMarked
package org.maxstab.objectives.large;
