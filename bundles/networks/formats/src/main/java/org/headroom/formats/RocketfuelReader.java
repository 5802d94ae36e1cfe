package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.text.DecodedText;

/**
 * Rocketfuel's maps of providers: arcs with routing weights, and routers with neighbours (.cch).
 */
final class RocketfuelReader {
  private static final Pattern ARC =
      Pattern.compile("[^\\s;]*[^\\s\\d]\\d++\\h++[^\\s;]*[^\\s\\d]\\d++\\h++[\\d.]++");
  private static final Pattern ROUTER = Pattern.compile("\\d++\\h++@\\S*+\\h.*->.*|-\\d++\\h++=.*");
  private static final Pattern NEIGHBOUR = Pattern.compile("\\h<(\\d+)>(?!\\H)");

  private RocketfuelReader() {}

  /** A router is a place and a number, with + for each space, as in San+Jose,+CA4062. */
  static boolean holdsWeights(DecodedText text) {
    List<String> lines =
        text.afterComments()
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .limit(100)
            .toList();
    return lines.stream().anyMatch(line -> line.contains(",+"))
        && lines.stream().allMatch(line -> line.length() < 300 && ARC.matcher(line).matches());
  }

  static boolean holdsRouters(DecodedText text) {
    return ROUTER.matcher(text.firstLine()).matches();
  }

  static void readWeights(DecodedText text, TopologyBuilder graph) {
    text.forEachUncommentedLine(
        (row, line) -> {
          List<String> words = List.of(row.split("\\h+", -1));
          checkInput(
              words.size() == 3,
              "the row has %s values; give two routers and a weight",
              words.size());
          words.subList(0, 2).forEach(graph::nodeIfNew);
          graph.edge(
              words.get(0), words.get(1), true, graph.named(words.subList(2, 3), "weight"), line);
        });
  }

  static void readRouters(DecodedText text, TopologyBuilder graph) {
    graph.directionBy(DirectionRule.LISTED_AT_BOTH_ENDS);
    text.forEachUncommentedLine(
        (row, line) -> {
          checkInput(
              ROUTER.matcher(row).matches(),
              "this is not a router; write it as in 1 @Place (1) -> <2> =name r0");
          if (row.startsWith("-") || row.contains("{-")) {
            graph.note("routers outside the provider's network are left out");
          }
          if (!row.startsWith("-")) {
            String router = graph.nodeIfNew(row.split("\\h", 2)[0]);
            for (Matcher next = NEIGHBOUR.matcher(row); next.find(); ) {
              graph.edge(router, graph.nodeIfNew(next.group(1)), false, new Attributes(), line);
            }
          }
        });
  }
}
