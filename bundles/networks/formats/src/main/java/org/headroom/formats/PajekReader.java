package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.headroom.text.CsvSample;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.FileLimits;
import org.headroom.text.QuotedFields;
import org.headroom.text.RateParser;

/** Pajek's .net files, as NetworkX, igraph and Gephi write them. An edge's value is its weight. */
final class PajekReader {
  private static final Pattern COMMENT = Pattern.compile("(?i)[%#]|\\*network");

  private final TopologyBuilder graph;
  private String section = "";

  private PajekReader(TopologyBuilder graph) {
    this.graph = graph;
  }

  static void read(DecodedText text, TopologyBuilder graph) {
    text.forEachLine(new PajekReader(graph)::line);
  }

  private void line(String text, int line) {
    if (COMMENT.matcher(text).lookingAt()) {
      return;
    }
    List<String> words = QuotedFields.split(text, ' ').stream().map(QuotedFields::unquote).toList();
    if (text.startsWith("*")) {
      start(words);
    } else if (section.equals("*vertices")) {
      Attributes node = new Attributes().put("label", words.size() > 1 ? words.get(1) : "");
      if (words.size() > 3 && RateParser.isNumber(words.get(2))) {
        node.put("x", words.get(2)).put("y", words.get(3));
      }
      graph.nodes.describe(vertex(words.get(0)), node);
    } else if (section.endsWith("list")) {
      boolean directed = section.startsWith("*arcs");
      for (String to : words.subList(1, words.size())) {
        graph.edge(vertex(words.get(0)), vertex(to), directed, new Attributes(), line);
      }
    } else {
      edge(words, line);
    }
  }

  private void start(List<String> words) {
    section = words.get(0).toLowerCase(Locale.ROOT);
    List<String> known = List.of("*vertices", "*edges", "*arcs", "*edgeslist", "*arcslist");
    if (!known.contains(section)) {
      throw ErrorPhrases.misspelt("the section %s is not read", section, known);
    }
    if (section.equals("*vertices")) {
      checkInput(
          graph.nodes.all.isEmpty() && words.size() > 1 && words.get(1).matches("[0-9]{1,9}"),
          "the nodes are not counted once; start with one line such as *Vertices 12");
      int vertices = Integer.parseInt(words.get(1));
      FileLimits.requireRoom("node", vertices - 1, FileLimits.LINKS);
      IntStream.rangeClosed(1, vertices)
          .forEach(vertex -> graph.nodes.imply(String.valueOf(vertex)));
    }
  }

  private void edge(List<String> words, int line) {
    checkInput(words.size() > 1, "an edge has one end; give two nodes' numbers");
    boolean valued = words.size() > 2 && CsvSample.isValue(words.get(2));
    Attributes edge = graph.named(words.subList(2, valued ? 3 : 2), "weight");
    for (int i = valued ? 3 : 2; i + 1 < words.size(); i += 2) {
      edge.put(words.get(i), words.get(i + 1));
    }
    graph.edge(vertex(words.get(0)), vertex(words.get(1)), section.equals("*arcs"), edge, line);
  }

  private String vertex(String word) {
    int number = word.matches("[0-9]{1,9}") ? Integer.parseInt(word) : 0;
    checkInput(
        number >= 1 && number <= graph.nodes.all.size(),
        "there is no node '%s'; give a number from 1 to the count after *Vertices",
        word);
    return String.valueOf(number);
  }
}
