/**
 * What a user needs: state a {@link org.maxstab.Problem}, pass it to {@link org.maxstab.MaxStab}, and read the
 * {@link org.maxstab.Result}. All types here are immutable, and copy the arrays that they take or give.
 */
@org.jspecify.annotations.NullMarked
package org.maxstab;
