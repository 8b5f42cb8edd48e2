/**
 * The adapter for Hipparchus: {@link org.maxstab.hipparchus.MaxStabOptimizer} is one of its optimizers, and {@link
 * org.maxstab.hipparchus.MaxStabFunction} one of its functions.
 */
@org.jspecify.annotations.NullMarked
package org.maxstab.hipparchus;
