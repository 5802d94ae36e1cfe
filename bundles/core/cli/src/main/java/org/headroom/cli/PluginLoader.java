package org.headroom.cli;

import java.nio.file.Path;
import java.util.List;

/** Serves {@code --plugins}, before the command runs. */
public interface PluginLoader {
  /** Starts the bundles in the folders, and returns a line for each that did not start. */
  List<String> load(List<Path> folders);
}
