/** Nonlinear coefficients: formulas, Java functions and the gain of a loop with feedthrough. Not exported. */
@org.jspecify.annotations.NullMarked
package org.maxstab.coefficients;
