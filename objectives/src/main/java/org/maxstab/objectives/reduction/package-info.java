/** The one subspace that serves every measure of the least singular value. */
@org.jspecify.annotations.NullMarked
package org.maxstab.objectives.reduction;
