package org.headroom.plugins.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.felix.fileinstall.ArtifactInstaller;
import org.headroom.api.BadInputException;
import org.headroom.plugins.PluginFolder;
import org.headroom.plugins.PluginWatcher;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Has File Install watch folders, and takes their jars over from it: it would stop a working bundle
 * before it knows whether the new one can run.
 */
@Component(service = {PluginWatcher.class, ArtifactInstaller.class})
public final class FileInstallWatcher implements PluginWatcher, ArtifactInstaller {
  private static final String PID = "org.apache.felix.fileinstall";
  private static final int POLL_MILLIS = 100;

  private final BundleContext context;
  private final ConfigurationAdmin admin;
  private final FolderLoader named;

  /** A closed folder stays here, so that File Install's last look at it installs nothing. */
  private final Map<Path, WatchedFolder> folders = new ConcurrentHashMap<>();

  @Activate
  public FileInstallWatcher(
      BundleContext context, @Reference ConfigurationAdmin admin, @Reference FolderLoader named) {
    this.named = named;
    this.context = context;
    this.admin = admin;
  }

  @Override
  public PluginFolder watch(Path folder) {
    try {
      Path real = Files.createDirectories(folder.toFile().getCanonicalFile().toPath());
      Configuration watch = admin.createFactoryConfiguration(PID, "?");
      WatchedFolder live = new WatchedFolder(real, context, named, () -> delete(watch));
      folders.put(real, live);
      live.sync();
      watch.update(FrameworkUtil.asDictionary(settings(real)));
      live.startSweeping();
      return live;
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(folder + " must be a folder for plugins; move that file away", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean canHandle(File file) {
    return PluginReader.isPlugin(file.getName()) && folderOf(file).isPresent();
  }

  @Override
  public void install(File file) {
    folderOf(file).ifPresent(WatchedFolder::sync);
  }

  @Override
  public void update(File file) {
    install(file);
  }

  @Override
  public void uninstall(File file) {
    // The folder finds deletions itself, and gives a replacement time to arrive.
  }

  private Optional<WatchedFolder> folderOf(File file) {
    return Optional.ofNullable(folders.get(file.toPath().getParent()));
  }

  private static Map<String, String> settings(Path folder) {
    // File Install expands ${...} in its settings, and drops a backslash before these characters.
    String literal = folder.toString().replaceAll("[\\\\{}]", "\\\\$0");
    return Map.of(
        "felix.fileinstall.dir", literal,
        "felix.fileinstall.filter", "(?is)[^.].*\\.(jar|java)",
        "felix.fileinstall.subdir.mode", "skip",
        "felix.fileinstall.poll", String.valueOf(POLL_MILLIS),
        "felix.fileinstall.noInitialDelay", "true",
        // Polling also works on network mounts, and after the folder is deleted and made again.
        "felix.fileinstall.disableNio2", "true",
        "felix.fileinstall.bundles.new.start", "false",
        "felix.fileinstall.tmpdir", "${java.io.tmpdir}");
  }

  private static void delete(Configuration watch) {
    try {
      watch.delete();
    } catch (IllegalStateException e) {
      // Config Admin has stopped, and the watch with it.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
