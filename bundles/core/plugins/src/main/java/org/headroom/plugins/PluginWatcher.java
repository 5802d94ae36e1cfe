package org.headroom.plugins;

import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** The OSGi service that follows folders. */
@ProviderType
public interface PluginWatcher {
  /**
   * Makes the folder if it is missing, and follows it. The jars that it already holds are running
   * when this returns. One line is logged for each jar that is loaded, unloaded or refused. Source
   * files that were named with {@code --plugins} are followed for as long as the folder is.
   */
  PluginFolder watch(Path folder);
}
