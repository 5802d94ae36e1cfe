package org.headroom.cluster.internal.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.headroom.plugins.PluginJar;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

class ClientPluginCacheTest {
  private static final String NAME = "probe 1.0.0";
  private static final UUID FIRST = new UUID(0, 1);
  private static final UUID SECOND = new UUID(0, 2);

  private final BundleContext noBundles =
      (BundleContext)
          Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {BundleContext.class},
              (proxy, method, arguments) -> new Bundle[0]);
  private final ClientPluginCache cache =
      new ClientPluginCache(noBundles, kind -> List.of(), this::run);
  private List<String> running = List.of();

  @Test
  void aJarIsAskedForOnceAndStaysUntilItsLastClientLeaves() {
    assertThat(ask(FIRST, NAME, "a")).isEqualTo(Map.of(NAME, ClientPluginCache.SEND));
    assertThat(send(FIRST, NAME, "a")).isEmpty();
    assertThat(ask(SECOND, NAME, "a")).isEmpty();

    cache.keepFor(SECOND::equals);
    assertThat(running).containsExactly("a");
    cache.keepFor(client -> false);
    assertThat(running).isEmpty();
  }

  @Test
  void aClientMayUpdateItsOwnJarButNotAnothers() {
    send(FIRST, NAME, "a");
    assertThat(send(FIRST, NAME, "b")).isEmpty();

    assertThat(send(SECOND, NAME, "c").get(NAME)).contains("another build of " + NAME);
    assertThat(send(SECOND, "probe 2.0.0", "d").get("probe 2.0.0")).contains("for another client");
    assertThat(running).containsExactly("b");
  }

  @Test
  void aJarThatIsRefusedIsAnObjection() {
    assertThat(send(FIRST, NAME, "broken"))
        .isEqualTo(Map.of(NAME, "refused a plugin: it does not start"));
  }

  private Map<String, String> ask(UUID client, String name, String build) {
    return cache.satisfy(client, new RequiredServices(Map.of(name, build), Map.of(), Map.of()));
  }

  private Map<String, String> send(UUID client, String name, String build) {
    return cache.satisfy(
        client,
        new RequiredServices(Map.of(name, build), Map.of(), Map.of(name, build.getBytes(UTF_8))));
  }

  private List<PluginJar> run(Map<String, byte[]> jars) {
    running = jars.values().stream().map(jar -> new String(jar, UTF_8)).toList();
    return running.contains("broken")
        ? List.of(
            new PluginJar(NAME, PluginJar.State.FAILED, "", "", "", List.of(), "it does not start"))
        : List.of();
  }
}
