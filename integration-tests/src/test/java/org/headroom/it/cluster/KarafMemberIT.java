package org.headroom.it.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.headroom.it.packaging.Karaf;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class KarafMemberIT {
  private static final String COMPARE = "compare --links 6 --flows 30 --runs 1 --steps 100 --json";

  @Test
  void aMemberInKarafWorksForAnOrdinaryClient(@TempDir Path home, @TempDir Path settings)
      throws IOException {
    try (Members members = new Members(settings, Members.onLoopback().subList(0, 1));
        Karaf karaf = new Karaf(home, optionsInTheDocs())) {
      karaf.install(List.of("cluster", "learning", "plugins"));
      karaf.awaitWords(karaf.start("node", members.config(1)), "is ready");

      ProcessBuilder client = Headroom.command((Object[]) COMPARE.split(" "));
      client.command().addAll(List.of("--cluster", settings.toString()));

      StandaloneAndCluster.assertClose(
          Headroom.finish(client).json().requiredAt("/arms/2/final"),
          Headroom.run((Object[]) COMPARE.split(" ")).json().requiredAt("/arms/2/final"),
          "the metrics");
    }
  }

  private static String[] optionsInTheDocs() throws IOException {
    return Pattern.compile("--add-opens=\\S+=ALL-UNNAMED")
        .matcher(Files.readString(Headroom.ROOT.resolve("docs/packaging.md")))
        .results()
        .map(MatchResult::group)
        .toArray(String[]::new);
  }
}
