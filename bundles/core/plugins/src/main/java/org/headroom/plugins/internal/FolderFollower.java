package org.headroom.plugins.internal;

import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.util.List;
import org.headroom.plugins.PluginJar;
import org.headroom.plugins.internal.FolderScanner.Item;

/** Keeps the running plugins in step with what a scanner finds. Callers must take turns. */
final class FolderFollower {
  private static final System.Logger LOG = System.getLogger(FolderFollower.class.getName());

  /** Many tools replace a file by deleting it first; that must not unload its plugin. */
  private static final int LOOKS_AT_A_DELETION = 5;

  private final FolderScanner scanner;
  private final PluginDeployer deployer;
  private List<Item> seen = List.of();
  private volatile List<PluginJar> plugins = List.of();
  private List<FolderScanner.Stamp> lastLook = List.of();
  private int equalLooks;

  FolderFollower(FolderScanner scanner, PluginDeployer deployer) {
    this.scanner = scanner;
    this.deployer = deployer;
  }

  /** What became of each file. Any thread may ask. */
  List<PluginJar> plugins() {
    return plugins;
  }

  /** Runs these files and no others. */
  void run(List<Item> items) {
    plugins = deployer.converge(items);
    seen = items;
  }

  /**
   * Runs these files ahead of the next {@link #sync}, which reports the change.
   *
   * @throws org.headroom.api.BadInputException if the essential one cannot run; nothing has changed
   */
  void runAhead(List<Item> items, BundleArchive essential) {
    deployer.converge(items, essential);
    seen = items;
  }

  /** Catches up with the files, and logs what changed. */
  void sync() {
    try {
      List<Item> items = scanner.scan();
      if (!items.equals(seen)) {
        List<PluginJar> before = plugins;
        run(items);
        FolderChangeLog.write(before, plugins);
      }
    } catch (RuntimeException e) {
      LOG.log(Level.INFO, "the plugins in " + scanner + " stay as they are, because of " + e, e);
    }
  }

  /** Catches up with a change that is the same on calls in a row, and so is complete. */
  void syncIfSettled() {
    try {
      List<FolderScanner.Stamp> look = scanner.stamps();
      equalLooks = look.equals(lastLook) ? equalLooks + 1 : 1;
      lastLook = look;
      List<FolderScanner.Stamp> scanned = scanner.scanned();
      int needed = scanned.containsAll(look) ? LOOKS_AT_A_DELETION : 2;
      if (equalLooks >= needed && !look.equals(scanned)) {
        sync();
      }
    } catch (UncheckedIOException e) {
      LOG.log(Level.DEBUG, "cannot list " + scanner, e);
    }
  }
}
