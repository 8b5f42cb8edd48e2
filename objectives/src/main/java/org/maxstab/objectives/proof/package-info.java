/**
 * Proves that the distance to instability stays below a level on a box. Each witness gives an {@link
 * org.maxstab.objectives.proof.Inequality} at the box's vertices, and a small linear program mixes them. The
 * mathematics is in docs/proofs.md.
 */
@org.jspecify.annotations.NullMarked
package org.maxstab.objectives.proof;
