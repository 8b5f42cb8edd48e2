/** The inner solver that proves its minimum by a cover of triangles. */
@org.jspecify.annotations.NullMarked
package org.maxstab.inner.cover;
