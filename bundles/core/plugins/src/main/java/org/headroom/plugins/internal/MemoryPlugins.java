package org.headroom.plugins.internal;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.plugins.PluginGroup;
import org.headroom.plugins.PluginJar;
import org.headroom.plugins.internal.FolderScanner.Item;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** Runs jars from memory, such as those that a cluster's clients send to a member. */
@Component
public final class MemoryPlugins implements PluginGroup {

  private final PluginDeployer deployer;
  private final Map<Map.Entry<String, byte[]>, Item> items = new LinkedHashMap<>();

  @Activate
  public MemoryPlugins(BundleContext context) {
    deployer = new PluginDeployer(context);
  }

  @Override
  public synchronized List<PluginJar> run(Map<String, byte[]> jars) {
    // The deployer knows a jar that hung by its item, so an unchanged jar keeps its own.
    items.keySet().retainAll(jars.entrySet());
    jars.forEach((name, jar) -> items.computeIfAbsent(Map.entry(name, jar), MemoryPlugins::read));
    deployer.follow(List.copyOf(items.values()));
    return deployer.plugins();
  }

  private static Item read(Map.Entry<String, byte[]> jar) {
    try {
      return Item.of(BundleArchive.of(jar.getKey(), jar.getValue(), Instant.EPOCH));
    } catch (BadInputException e) {
      return new Item(jar.getKey(), null, String.valueOf(e.getMessage()));
    }
  }
}
