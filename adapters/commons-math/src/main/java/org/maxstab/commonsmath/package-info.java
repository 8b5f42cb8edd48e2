/**
 * The adapter for Commons Math: {@link org.maxstab.commonsmath.MaxStabOptimizer} is one of its optimizers, and {@link
 * org.maxstab.commonsmath.MaxStabFunction} one of its functions.
 */
@org.jspecify.annotations.NullMarked
package org.maxstab.commonsmath;
