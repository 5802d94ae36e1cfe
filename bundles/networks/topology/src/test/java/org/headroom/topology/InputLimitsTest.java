package org.headroom.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.headroom.api.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputLimitsTest {
  private static void assertRefused(byte[] content, InputLimits limits, String why) {
    assertThatThrownBy(() -> NetworkFile.parse(content, limits))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(why);
  }

  @Test
  void aCallerSetsItsOwnLimits() {
    byte[] file = SampleTopologies.NETWORK.getBytes(UTF_8);
    assertThat(NetworkFile.parse(file, new InputLimits(file.length, 2, 2)).links()).hasSize(2);
    assertRefused(file, new InputLimits(100, 2, 2), "limit of 100 bytes");
    assertRefused(file, new InputLimits(1000, 1, 2), "limit of 1 link");
    assertRefused(file, new InputLimits(1000, 2, 1), "limit of 1 flow");
  }

  @Test
  void readingStopsAtTheFirstRecordPastALimit() {
    String text =
        """
        {"Links": [{"id": "a"}, {"id": "b"}%s],
         "flows": [{"id": "f", "route": ["a"]}, {"id": "g", "route": ["b"]}, {}, not JSON
        """;
    InputLimits two = new InputLimits(1000, 2, 2);
    assertRefused(
        text.formatted(", {}").getBytes(UTF_8),
        two,
        "line 1, Links[2]: there are more than the limit of 2 links");
    assertRefused(
        text.formatted("").getBytes(UTF_8),
        two,
        "line 2, flows[2]: there are more than the limit of 2 flows");
  }

  @Test
  void theLimitHoldsAfterUnpacking() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write(" ".repeat(100_000).getBytes(UTF_8));
    }
    assertRefused(packed.toByteArray(), new InputLimits(1000, 1, 1), "limit of 1,000 bytes");
  }

  @Test
  void aHugeFileIsRefusedUnread(@TempDir Path folder) throws IOException {
    Path huge = folder.resolve("huge.json");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(InputLimits.FILES.bytes() + 1L);
    }
    assertThatThrownBy(() -> InputBytes.read(huge)).hasMessageContaining("larger than the limit");
  }

  @Test
  void yamlAliasesCannotMultiplyWithoutEnd() {
    StringBuilder yaml = new StringBuilder("a0: &a0 [x, x]\n");
    for (int level = 1; level < 40; level++) {
      yaml.append("a%d: &a%d [*a%d, *a%d]\n".formatted(level, level, level - 1, level - 1));
    }
    assertRefused(
        (yaml + "links: *a39\n").getBytes(UTF_8),
        new InputLimits(100_000, 1, 1),
        "aliases expand past the limit");
  }
}
