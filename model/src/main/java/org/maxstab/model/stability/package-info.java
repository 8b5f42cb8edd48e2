/** Decides stability, with three answers. The method is in docs/proofs.md. */
@org.jspecify.annotations.NullMarked
package org.maxstab.model.stability;
