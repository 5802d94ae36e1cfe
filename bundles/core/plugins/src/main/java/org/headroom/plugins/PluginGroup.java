package org.headroom.plugins;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** The OSGi service that runs jars which are in no folder, by the same rules as those that are. */
@ProviderType
public interface PluginGroup {
  /**
   * Runs as many of these jars as can run, and unloads all others that it was given before.
   *
   * @param jars each under the name that it has in messages
   * @return what became of each
   */
  List<PluginJar> run(Map<String, byte[]> jars);
}
