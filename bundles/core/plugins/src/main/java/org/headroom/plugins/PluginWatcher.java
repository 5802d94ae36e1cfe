package org.headroom.plugins;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** The OSGi service that follows folders. It needs the feature {@code hot-swap}. */
@ProviderType
public interface PluginWatcher {
  /**
   * Makes the folder if it is missing, and follows it. The jars that it already holds are running
   * when this returns.
   *
   * @param log gets one line for each jar that is loaded, unloaded or refused
   */
  PluginFolder watch(Path folder, Consumer<String> log);
}
