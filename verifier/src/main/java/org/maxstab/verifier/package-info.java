/** Certificates: a result with everything needed to prove it again from the original matrices. */
@org.jspecify.annotations.NullMarked
package org.maxstab.verifier;
