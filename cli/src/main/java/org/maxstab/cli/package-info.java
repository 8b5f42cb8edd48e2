/** The maxstab command. docs/cli.md describes it. */
package org.maxstab.cli;
