package org.headroom.cluster.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.headroom.common.Tls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterFolderTest {
  private static final List<MemberAddress> MEMBERS =
      List.of(MemberAddress.parse("127.0.0.1:47500"));

  @TempDir private Path folder;

  /** X.509 writes dates from 2050 on in another form. */
  @ParameterizedTest
  @ValueSource(ints = {1, 36_500})
  void onlyTheAuthorityMaySignAndAllLastTheirDays(int days) throws Exception {
    ClusterFolder.write(folder, MEMBERS, days);
    X509Certificate authority = certificate("ca.pem");

    assertThat(authority.getBasicConstraints()).isZero();
    for (String file : List.of("member-1.pem", "client.pem")) {
      X509Certificate issued = certificate(file);
      issued.verify(authority.getPublicKey());
      assertThat(issued.getBasicConstraints()).isEqualTo(-1);
      assertThat(issued.getNotBefore()).isBefore(Instant.now().minus(Duration.ofHours(23)));
      assertThat(issued.getNotAfter().toInstant())
          .isCloseTo(Instant.now().plus(Duration.ofDays(days)), within(1, ChronoUnit.HOURS));
    }
  }

  @Test
  void aCertificateOfAnotherClusterIsRefused(@TempDir Path other) throws Exception {
    ClusterConfig member = ClusterConfig.read(ClusterFolder.write(folder, MEMBERS, 1).get(0));
    assertThat(new MutualTlsContext(member).context().getProtocol()).isEqualTo("TLSv1.3");

    ClusterFolder.write(other, MEMBERS, 1);
    Files.copy(
        other.resolve("member-1.pem"), member.certificate(), StandardCopyOption.REPLACE_EXISTING);

    assertThatThrownBy(() -> new MutualTlsContext(member)).hasMessageContaining("not signed by");
  }

  private X509Certificate certificate(String file) throws Exception {
    return Tls.certificates(Files.readString(folder.resolve(file))).get(0);
  }
}
