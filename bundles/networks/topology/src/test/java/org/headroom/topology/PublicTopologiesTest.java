package org.headroom.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The public collections against the counts of independent parsers, if they are there. */
class PublicTopologiesTest {
  private static Path folder() {
    Path folder = Path.of(System.getProperty("headroom.topologies", "topologies"));
    assumeTrue(Files.isDirectory(folder), "no topology collection; set -Dheadroom.topologies=DIR");
    return folder;
  }

  private static List<Integer> counts(Path file) throws IOException {
    FileInventory held = FileInventory.of(file, ImportRules.DEFAULTS);
    return SampleTopologies.counts(
        held, "nodes", "edges", "edgesWithCapacity", "components", "demands");
  }

  @Test
  void everyFileHasItsCountsAndGivesAScenario() throws IOException {
    List<String> rows = Files.readAllLines(folder().resolve("counts.tsv"));
    assertThat(rows).hasSizeGreaterThan(1);
    for (String row : rows.subList(1, rows.size())) {
      List<String> cells = List.of(row.split("\t"));
      Path file = folder().resolve(cells.get(0));
      assertThat(counts(file))
          .as(row)
          .isEqualTo(cells.stream().skip(1).map(Integer::valueOf).toList());
      assertThat(
              NetworkSource.open(file, ImportRules.DEFAULTS).draw(1, 0.34, 1).network().flowCount())
          .as(row)
          .isPositive();
    }
  }

  @Test
  void polskaIsTheSameInBothFormatsAndAfterConverting(@TempDir Path scratch) throws IOException {
    Path text = folder().resolve("sndlib-native/polska.txt");
    Path xml = folder().resolve("sndlib-xml/polska.xml");
    String converted =
        SampleTopologies.json(NetworkSource.open(text, ImportRules.DEFAULTS).file(0));
    assertThat(SampleTopologies.json(NetworkSource.open(xml, ImportRules.DEFAULTS).file(0)))
        .isEqualTo(converted);
    for (Path file :
        List.of(text, xml, Files.writeString(scratch.resolve("polska.json"), converted))) {
      assertThat(counts(file)).containsExactly(12, 18, 0, 1, 66);
    }
  }
}
