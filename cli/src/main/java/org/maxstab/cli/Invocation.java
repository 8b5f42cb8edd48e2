package org.maxstab.cli;

import java.nio.file.Path;
import java.util.List;
import org.maxstab.io.problem.Settings;

/** A command line: the command, the files that follow it, and its flags. */
record Invocation(Command command, List<Path> files, Settings flags) {}
