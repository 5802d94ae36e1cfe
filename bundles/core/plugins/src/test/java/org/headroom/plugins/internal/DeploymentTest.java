package org.headroom.plugins.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.headroom.plugins.internal.TestJars.bundle;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.headroom.plugins.PluginJar;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.launch.Framework;
import org.osgi.service.component.runtime.ServiceComponentRuntime;

/** Which jars run, in a bare Felix. The test makes each look at the folder itself. */
class DeploymentTest {
  @TempDir private Path folder;
  private Framework felix;
  private BundleContext context;
  private FolderScanner scanner;
  private PluginDeployer deployer;

  @BeforeEach
  void start(@TempDir Path cache) throws Exception {
    felix =
        new FrameworkFactory()
            .newFramework(
                Map.of(
                    "org.osgi.framework.storage",
                    cache.toString(),
                    "felix.service.urlhandlers",
                    "false",
                    "felix.log.level",
                    "0"));
    felix.start();
    context = felix.getBundleContext();
    Class<ServiceComponentRuntime> type = ServiceComponentRuntime.class;
    Object noComponents =
        Proxy.newProxyInstance(
            type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> List.of());
    context.registerService(type, type.cast(noComponents), null);
    scanner = new FolderScanner(new PluginReader(context), file -> file.getFileName().toString());
    scanner.add(folder);
    deployer = new PluginDeployer(context);
  }

  @AfterEach
  void stop() throws Exception {
    felix.stop();
    felix.waitForStop(0);
  }

  @Test
  void aFileIsLoadedOnceTwoLooksAgree() throws IOException {
    write(".hidden.jar", bundle("hidden", "1"));
    write("a.jar", new byte[10]);
    look(1);
    write("a.jar", bundle("a", "1"));
    look(1);
    assertThat(deployer.plugins()).isEmpty();

    look(1);
    assertThat(running()).containsExactly("a 1.0.0");
  }

  @Test
  void aDeletedFileHasTimeToComeBack() throws IOException {
    write("a.jar", bundle("a", "1"));
    look(2);
    Files.delete(folder.resolve("a.jar"));

    look(4);
    assertThat(running()).containsExactly("a 1.0.0");
    look(1);
    assertThat(running()).isEmpty();
  }

  @Test
  void anUpdateThatCannotRunLeavesTheOldVersionRunning() throws IOException {
    write("a.jar", bundle("a", "1"));
    scanner.sync(deployer);
    write("a.jar", bundle("a", "2", "Bundle-Activator: a.Missing"));
    scanner.sync(deployer);

    assertThat(running()).containsExactly("a 1.0.0");
    assertThat(deployer.plugins().get(0).state()).isEqualTo(PluginJar.State.OUTDATED);
    assertThat(deployer.plugins().get(0).problem()).contains("a.jar does not start", "a.Missing");
  }

  @Test
  void theHigherVersionRunsUntilItIsDeleted() throws IOException {
    write("new.jar", bundle("a", "1.10"));
    write("old.jar", bundle("a", "1.9"));
    scanner.sync(deployer);
    assertThat(running()).containsExactly("a 1.10.0");
    assertThat(deployer.plugins().get(1).state()).isEqualTo(PluginJar.State.SHADOWED);

    Files.delete(folder.resolve("new.jar"));
    scanner.sync(deployer);
    assertThat(running()).containsExactly("a 1.9.0");
  }

  @Test
  void jarsInMemoryWaitForTheirLibraryAndGoWhenTheyAreLeftOut() throws IOException {
    MemoryPlugins group = new MemoryPlugins(context);
    byte[] user = bundle("user", "1", "Import-Package: library;version=2");

    assertThat(group.run(Map.of("user", user, "damaged", new byte[3])))
        .map(PluginJar::problem)
        .anyMatch(
            problem -> problem.startsWith("user needs package library version 2.0.0 or later"))
        .anyMatch(problem -> problem.startsWith("damaged is incomplete"));
    assertThat(running()).isEmpty();

    group.run(
        Map.of(
            "user", user, "library", bundle("library", "2", "Export-Package: library;version=2")));
    assertThat(running()).containsExactlyInAnyOrder("user 1.0.0", "library 2.0.0");

    group.run(Map.of());
    assertThat(running()).isEmpty();
  }

  private void write(String file, byte[] content) throws IOException {
    Files.write(folder.resolve(file), content);
  }

  private void look(int times) {
    for (int i = 0; i < times; i++) {
      scanner.syncIfSettled(deployer);
    }
  }

  /** The installed plugins, all of which must be active. */
  private List<String> running() {
    assertThat(context.getBundles()).allMatch(bundle -> bundle.getState() == Bundle.ACTIVE);
    return Stream.of(context.getBundles())
        .skip(1)
        .map(bundle -> bundle.getSymbolicName() + " " + bundle.getVersion())
        .toList();
  }
}
