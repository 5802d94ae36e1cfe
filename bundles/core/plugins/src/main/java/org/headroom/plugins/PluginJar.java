package org.headroom.plugins;

import java.util.List;

/**
 * One jar or source file of a plugins folder. Text that does not apply is empty.
 *
 * @param file its name in the folder
 * @param bundle the symbolic name of what runs from this file, or else of what the file holds
 * @param version that bundle's version
 * @param sha256 the digest of that bundle's bytes, in hexadecimal
 * @param services what it provides now, each as {@code KIND/NAME}
 * @param problem one line that says why the file's present content does not run
 */
public record PluginJar(
    String file,
    State state,
    String bundle,
    String version,
    String sha256,
    List<String> services,
    String problem) {
  public PluginJar {
    services = List.copyOf(services);
  }

  /** What became of a jar. */
  public enum State {
    /** It runs. */
    ACTIVE,
    /** The file cannot be used, and what it held before still runs. */
    OUTDATED,
    /** Another jar with the same symbolic name runs instead. */
    SHADOWED,
    /** The file cannot be used, and nothing runs from it. */
    FAILED
  }
}
