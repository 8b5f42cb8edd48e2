/** The subspace framework. It knows no matrices, only a function that can be reduced. */
@org.jspecify.annotations.NullMarked
package org.maxstab.subspace;
