package org.headroom.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Serves {@code --plugins}, before the command runs. */
public interface PluginLoader {
  /** Starts the plugins in the folders or files, and returns a line for each that did not start. */
  List<String> load(List<Path> folders);

  /** The jar of each plugin that was loaded, by the path of its file. */
  Map<String, byte[]> bundles();
}
