/** Problem files, and the settings that they share with the command line. Internal to maxstab. */
package org.maxstab.io.problem;
