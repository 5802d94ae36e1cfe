package org.headroom.server.internal.settings;

import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceDescriptor;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.ConfigurationAdmin;

/**
 * Carries the files in {@code config/} into Config Admin, now and as they change. A file is checked
 * first; a bad one leaves its last good values in force, and is listed among the problems.
 */
public final class ConfigFolder implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(ConfigFolder.class.getName());
  private static final String SUFFIX = ".cfg";
  private static final long POLL_MILLIS = 300;

  private final Path folder;
  private final Path lastGood;
  private final SettingsTracker server;
  private final ServiceCatalog catalog;
  private final Configurations configurations;
  private final ScheduledExecutorService poller =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "headroom-config"));
  private Map<String, AppliedSettings> applied;
  private Map<String, Map<String, String>> published = Map.of();
  private volatile List<String> problems = List.of();
  private @Nullable Look seen;
  private @Nullable Look handled;

  /** A file's bytes in hexadecimal, so that looks compare by content; or why it cannot be read. */
  private record Content(String hex, @Nullable String failure) {}

  /** All that the outcome depends on. */
  private record Look(Map<String, Content> files, List<Long> services) {}

  /** Applies the files, so that plugins are loaded under them. */
  public ConfigFolder(
      Path data,
      SettingsTracker server,
      ServiceCatalog catalog,
      BundleContext context,
      ConfigurationAdmin admin)
      throws IOException {
    folder = Files.createDirectories(data.resolve("config"));
    lastGood = data.resolve("last-good-settings");
    this.server = server;
    this.catalog = catalog;
    configurations = new Configurations(context, admin);
    applied = AppliedSettings.load(lastGood);
    apply(look());
  }

  /** Call it when the plugins run. It returns when the settings are in force. */
  @SuppressWarnings("FutureReturnValueIgnored") // A poll reports its own failures.
  public void follow() throws IOException {
    report(apply(look()));
    if (!ContainerWait.until(this::isInForce)) {
      LOG.log(WARNING, "a service has not taken the settings of its file in " + folder);
    }
    poller.scheduleWithFixedDelay(this::poll, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** A line for each file that is not in force. */
  public List<String> problems() {
    return problems;
  }

  @Override
  public synchronized void close() {
    poller.shutdown();
  }

  /** Acts on two equal looks, so that a file that is being written or replaced is left alone. */
  private synchronized void poll() {
    try {
      Look now = look();
      if (now.equals(seen) && !now.equals(handled) && !poller.isShutdown()) {
        report(apply(now));
      }
      seen = now;
    } catch (IOException | RuntimeException e) {
      handled = null;
      report(List.of(folder + " cannot be followed, so the settings stay as they are: " + e));
    }
  }

  private Look look() throws IOException {
    Map<String, Content> files = new TreeMap<>();
    if (Files.exists(folder)) {
      try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder, "[!.]*.[cC][fF][gG]")) {
        listing.forEach(file -> files.put(String.valueOf(file.getFileName()), read(file)));
      } catch (DirectoryIteratorException e) {
        throw new IOException(e);
      }
    }
    List<ServiceDescriptor> services = files.isEmpty() ? List.of() : catalog.all();
    return new Look(files, services.stream().map(ServiceDescriptor::serial).toList());
  }

  private static Content read(Path file) {
    if (!Files.isRegularFile(file)) {
      return new Content("", "it is not a file; put one in its place");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new Content(HexFormat.of().formatHex(in.readNBytes(SettingsFile.MAX_BYTES + 1)), null);
    } catch (IOException e) {
      return new Content("", "it cannot be read (" + e + "); check its permissions");
    }
  }

  /** Returns the problems. */
  private List<String> apply(Look look) throws IOException {
    Map<String, AppliedSettings> next = new TreeMap<>();
    Map<String, String> fileByPid = new HashMap<>();
    List<String> found = new ArrayList<>();
    // Of two files for one service the shorter name counts, which as a rule is the plain one.
    List<Map.Entry<String, Content>> files = new ArrayList<>(look.files.entrySet());
    files.sort(Map.Entry.comparingByKey(Comparator.comparingInt(String::length)));
    for (Map.Entry<String, Content> entry : files) {
      String file = entry.getKey();
      AppliedSettings settings = judge(file, entry.getValue(), found);
      String rival = settings == null ? null : fileByPid.putIfAbsent(settings.pid(), file);
      if (rival != null) {
        found.add("config/" + file + " is left out, since " + rival + " is for the same; keep one");
      } else if (settings != null) {
        next.put(file, settings);
      }
    }
    publish(next);
    handled = look;
    return found;
  }

  /** What is to be in force for a file: its own values, the last good ones, or none. */
  private @Nullable AppliedSettings judge(String file, Content content, List<String> found) {
    String name = file.substring(0, file.length() - SUFFIX.length());
    SettingsTarget target = SettingsTarget.named(name, server, catalog).orElse(null);
    AppliedSettings before = applied.get(file);
    boolean lastGoodHolds = before != null && (before.checked() || target == null);
    try {
      if (content.failure != null) {
        throw new BadInputException(content.failure);
      }
      List<String> notes = new ArrayList<>();
      Map<String, String> values =
          SettingsFile.parse(HexFormat.of().parseHex(content.hex), notes::add);
      if (target == null) {
        return unknown(file, name, values, found);
      }
      if (target.pid().isEmpty()) {
        throw new BadInputException(
            "this plugin takes no settings from files; give them with 'headroom use'");
      }
      AppliedSettings now = new AppliedSettings(target.pid(), target.checked(values), true);
      if (!now.equals(before)) {
        notes.forEach(note -> LOG.log(INFO, "config/" + file + ": " + note));
        LOG.log(INFO, "config/" + file + " is in force");
      }
      return now;
    } catch (BadInputException e) {
      String kept = lastGoodHolds ? "Its last good values stay." : "It is left out.";
      found.add("config/" + file + ": " + e.getMessage() + ". " + kept);
      return lastGoodHolds ? before : null;
    }
  }

  /** The file of a plugin that is away, of a plugin's other component, or with a wrong name. */
  private @Nullable AppliedSettings unknown(
      String file, String name, Map<String, String> values, List<String> found) {
    if (name.startsWith("org.apache.felix.")) {
      // It could move the server's port past the guards of --bind.
      throw new BadInputException("the container is set up by the options of 'serve'; delete it");
    }
    if (!configurations.isRead(name)) {
      List<String> names = new ArrayList<>(List.of(SettingsTarget.SERVER + SUFFIX));
      catalog.all().forEach(it -> names.add(SettingsTarget.name(it) + SUFFIX));
      found.add(
          "config/" + file + " is for nothing that is installed; " + Spelling.advice(file, names));
    }
    AppliedSettings before = applied.get(file);
    return before != null && before.checked() ? before : new AppliedSettings(name, values, false);
  }

  private void publish(Map<String, AppliedSettings> next) throws IOException {
    Map<String, Map<String, String>> wanted = new HashMap<>();
    next.values().forEach(settings -> wanted.put(settings.pid(), settings.values()));
    for (Map.Entry<String, Map<String, String>> one : wanted.entrySet()) {
      if (!one.getValue().equals(published.get(one.getKey()))) {
        configurations.find(one.getKey()).update(FrameworkUtil.asDictionary(one.getValue()));
      }
    }
    for (String pid : published.keySet()) {
      if (!wanted.containsKey(pid)) {
        configurations.find(pid).delete();
      }
    }
    published = wanted;
    if (!next.equals(applied)) {
      AppliedSettings.save(lastGood, next);
      applied = next;
    }
  }

  /** Config Admin delivers on a thread of its own. */
  private boolean isInForce() {
    return published.entrySet().stream()
        .allMatch(
            one ->
                SettingsTarget.named(one.getKey(), server, catalog).stream()
                    .allMatch(target -> target.inForce().test(one.getValue())));
  }

  private void report(List<String> now) {
    now.stream().filter(line -> !problems.contains(line)).forEach(line -> LOG.log(WARNING, line));
    problems = List.copyOf(now);
  }
}
