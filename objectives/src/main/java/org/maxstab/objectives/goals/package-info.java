/** How measures join into one function of the parameters. */
@org.jspecify.annotations.NullMarked
package org.maxstab.objectives.goals;
