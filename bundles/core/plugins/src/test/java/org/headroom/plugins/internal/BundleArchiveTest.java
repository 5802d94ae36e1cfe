package org.headroom.plugins.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import org.headroom.api.BadInputException;
import org.junit.jupiter.api.Test;

class BundleArchiveTest {
  @Test
  void takesItsNameWithoutDirectives() throws IOException {
    assertThat(read(TestJars.bundle("probe; singleton:=true", "1.2"))).hasToString("probe 1.2.0");
  }

  @Test
  void aJarThatIsCutShortOrHasAFlippedBitIsRefused() throws IOException {
    byte[] jar = TestJars.bundle("probe", "1");
    for (int length : new int[] {0, jar.length / 2, jar.length - 1}) {
      requireRefused(Arrays.copyOf(jar, length), "incomplete");
    }
    jar[new String(jar, ISO_8859_1).indexOf("payload")] ^= 1;
    requireRefused(jar, "wrong checksum of notes.txt");
  }

  @Test
  void aJarThatIsNoSwappableBundleIsRefused() throws IOException {
    requireRefused(TestJars.jar("Main-Class: Probe"), "no OSGi bundle");
    requireRefused(TestJars.bundle("probe", "1", "Fragment-Host: other"), "is a fragment");
    requireRefused(TestJars.bundle("probe", "1.0-SNAPSHOT"), "write it as 1.2.3");
  }

  private static void requireRefused(byte[] jar, String cause) {
    assertThatThrownBy(() -> read(jar))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  private static BundleArchive read(byte[] jar) {
    return BundleArchive.of("probe.jar", jar, Instant.EPOCH);
  }
}
