/**
 * Proves boxes unstable from the open loop's transfer function. The large solves depend on z alone, so they serve every
 * box. The mathematics is in docs/proofs.md.
 */
@org.jspecify.annotations.NullMarked
package org.maxstab.model.transfer;
