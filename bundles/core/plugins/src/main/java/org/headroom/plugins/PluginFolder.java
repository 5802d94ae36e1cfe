package org.headroom.plugins;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** A folder that is being followed. Any thread may call it. */
@ProviderType
public interface PluginFolder extends AutoCloseable {
  /** The size of the largest jar that is read. */
  int MAX_BYTES = 128 << 20;

  /** What is added to the name of a source file that is removed. */
  String REMOVED = ".removed";

  /**
   * The folder's plugins by file name, and then the source files of {@code --plugins}. It never
   * waits for one that is being loaded.
   */
  List<PluginJar> list();

  /** Returns when what the folder holds now has been loaded or refused. */
  void sync();

  /**
   * Loads a plugin and stores it in the folder, in place of any with this file name or with the
   * same symbolic name. Its services are live when this returns.
   *
   * @param file a plain file name that ends in {@code .jar} or {@code .java}
   * @throws org.headroom.api.BadInputException if the jar cannot run; nothing has changed then
   */
  PluginJar install(String file, byte[] content);

  /**
   * Unloads a plugin. A jar is deleted, and a source file is renamed.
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
