package org.headroom.cluster.internal.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.api.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ClusterConfigTest {
  private static final String FORMAT_ONE =
      """
      format = 1
      members = a.example:47500, b.example:47500, [fd00::3]:47500
      address = b.example:47500
      ca = ca.pem
      certificate = member-2.pem
      """;

  @TempDir Path folder = Path.of("");

  @Test
  void readsFormatOne() throws IOException {
    ClusterConfig config = read(FORMAT_ONE.getBytes(UTF_8));
    assertThat(config.members()).hasToString("[a.example:47500, b.example:47500, [fd00::3]:47500]");
    assertThat(config.address()).isEqualTo(new MemberAddress("b.example", 47500));
    assertThat(config.certificate()).isEqualTo(folder.resolve("member-2.pem"));
    assertThat(config.majority()).isEqualTo(2);
  }

  @Test
  void takesOtherEncodingsSeparatorsAndCases() throws IOException {
    ClusterConfig clean = read(FORMAT_ONE.getBytes(UTF_8));
    String edited =
        FORMAT_ONE
            .replace("\n", " \r\n")
            .replace(",", ";")
            .replace("members", "Members")
            .replace("b.ex", "B.ex");
    assertThat(read(edited.getBytes(UTF_16))).isEqualTo(clean);
    assertThat(read(("\uFEFF" + edited).getBytes(UTF_8))).isEqualTo(clean);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "format = 2 | use the release that wrote it",
        "membrs = a:1 | did you mean 'members'",
        "ca = | is missing",
        "address = c:1 | is not among the members",
        "address = b.example | write HOST:PORT",
        "address = 0.0.0.0:47500 | names no one machine",
        "address = b:70000 | does not exist",
        "members = a:1, a:2 | clash",
        "failure-timeout = soon | give a whole number from 1 to 600"
      })
  void refusesWithTheFileAndTheCure(String line, String message) {
    assertThatThrownBy(() -> read((FORMAT_ONE + line).getBytes(UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(folder.toString())
        .hasMessageContaining(message);
  }

  private ClusterConfig read(byte[] content) throws IOException {
    Files.write(folder.resolve("client.properties"), content);
    return ClusterConfig.read(folder);
  }
}
