package org.headroom.plugins;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** A folder that is being followed. Any thread may call it. */
@ProviderType
public interface PluginFolder extends AutoCloseable {
  /** The size of the largest jar that is read. */
  int MAX_BYTES = 128 << 20;

  /** The folder's jars, by file name. It never waits for a jar that is being loaded. */
  List<PluginJar> list();

  /**
   * Loads a jar and stores it in the folder, in place of any jar with this file name or with the
   * same symbolic name. Its services are live when this returns.
   *
   * @param file a plain file name that ends in {@code .jar}
   * @throws org.headroom.api.BadInputException if the jar cannot run; nothing has changed then
   */
  PluginJar install(String file, byte[] content);

  /**
   * Unloads and deletes a plugin.
   *
   * @param name a file name, a symbolic name or the name of a service
   * @return the jars that were removed; none if nothing has this name
   * @throws org.headroom.api.BadInputException if several plugins have a service of this name
   */
  List<PluginJar> remove(String name);

  /** Stops following the folder and unloads its plugins. */
  @Override
  void close();
}
