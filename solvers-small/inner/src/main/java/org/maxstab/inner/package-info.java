/** The providers of this module. */
@org.jspecify.annotations.NullMarked
package org.maxstab.inner;
