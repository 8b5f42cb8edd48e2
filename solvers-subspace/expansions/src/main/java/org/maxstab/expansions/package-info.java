/** The built-in expansions. They know no matrices: each picks among the directions that a site offers. */
@org.jspecify.annotations.NullMarked
package org.maxstab.expansions;
