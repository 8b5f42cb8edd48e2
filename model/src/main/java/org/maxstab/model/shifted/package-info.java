/**
 * Large families, seen only through products and solves with A(x) - zE. Vectors are complex, and alternate real and
 * imaginary parts.
 */
@org.jspecify.annotations.NullMarked
package org.maxstab.model.shifted;
