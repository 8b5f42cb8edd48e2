/** The support-function algorithm of Breiman and Cutler. */
@org.jspecify.annotations.NullMarked
package org.maxstab.maximizers.support;
