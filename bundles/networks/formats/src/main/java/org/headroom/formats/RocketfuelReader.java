package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.text.DecodedText;

/** Rocketfuel's maps of providers: arcs with routing weights, or routers' neighbours (.cch). */
final class RocketfuelReader {
  private static final Pattern ARC =
      Pattern.compile("[^\\s;]*[^\\s\\d]\\d++\\h++[^\\s;]*[^\\s\\d]\\d++\\h++[\\d.]++");
  private static final Pattern ROUTER = Pattern.compile("\\d++\\h++@\\S*+\\h.*->.*|-\\d++\\h++=.*");
  private static final Pattern NEIGHBOUR = Pattern.compile("\\h<(\\d+)>(?!\\H)");

  private RocketfuelReader() {}

  /** A router is a place and a number, with + for each space, as in San+Jose,+CA4062. */
  static boolean holdsWeights(DecodedText text) {
    List<String> lines =
        text.headLines().dropWhile(line -> line.matches("(#|//).*")).limit(100).toList();
    return lines.stream().anyMatch(line -> line.contains(",+"))
        && lines.stream().allMatch(line -> line.length() < 300 && ARC.matcher(line).matches());
  }

  static boolean holdsRouters(DecodedText text) {
    return ROUTER.matcher(text.firstLine()).matches();
  }

  static void readWeights(DecodedText text, TopologyBuilder graph) {
    text.forEachUncommentedLine(
        (row, line) -> {
          String[] words = row.split("\\h+", -1);
          checkInput(
              words.length == 3,
              "the row has %s values; give two routers and a weight",
              words.length);
          String from = graph.nodes.imply(words[0]);
          String to = graph.nodes.imply(words[1]);
          graph.edge(from, to, true, graph.named(List.of(words[2]), "weight"), line);
        });
  }

  static void readRouters(DecodedText text, TopologyBuilder graph) {
    graph.directions = DirectionRule.LISTED_AT_BOTH_ENDS;
    text.forEachUncommentedLine(
        (row, line) -> {
          checkInput(
              ROUTER.matcher(row).matches(),
              "this is not a router; write it as in 1 @Place (1) -> <2> =name r0");
          if (row.startsWith("-") || row.contains("{-")) {
            graph.note("routers outside the provider's network are left out");
          }
          if (!row.startsWith("-")) {
            String router = graph.nodes.imply(row.split("\\h", 2)[0]);
            for (Matcher next = NEIGHBOUR.matcher(row); next.find(); ) {
              graph.edge(router, graph.nodes.imply(next.group(1)), false, new Attributes(), line);
            }
          }
        });
  }
}
