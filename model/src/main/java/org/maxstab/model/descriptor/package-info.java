/** Sparse pencils with a singular E: where it is singular, and what their resolvent does at infinity. */
@org.jspecify.annotations.NullMarked
package org.maxstab.model.descriptor;
