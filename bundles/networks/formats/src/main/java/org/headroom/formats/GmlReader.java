package org.headroom.formats;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.text.BracketTokenizer;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.Flags;

/** GML as it is found: parallel edges need no flag, labels may repeat, and a bare & is text. */
final class GmlReader {
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{1,6})|#[xX](\\p{XDigit}{1,5})|(amp|lt|gt|quot|apos));");
  private static final Map<String, String> NAMED =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");

  private GmlReader() {}

  static void read(DecodedText text, TopologyBuilder graph) {
    BracketTokenizer.read(text, "[]", in -> document(in, graph));
  }

  private static void document(BracketTokenizer in, TopologyBuilder graph) {
    boolean found = false;
    while (!in.atEnd()) {
      boolean isGraph = key(in).equals("graph");
      if (!in.opens()) {
        in.word("a value");
      } else if (isGraph && !found) {
        found = true;
        graph(in, graph);
      } else {
        if (isGraph) {
          graph.note("the file holds several graphs: only the first is read");
        }
        in.skipBlock();
      }
    }
  }

  private static void graph(BracketTokenizer in, TopologyBuilder graph) {
    while (!in.closes()) {
      String key = key(in);
      int line = in.line();
      if (key.equals("node")) {
        in.open();
        Attributes node = attributes(in);
        graph.node(node.required("a node", "id"), node);
      } else if (key.equals("edge")) {
        in.open();
        Attributes edge = attributes(in);
        graph.edge(
            edge.required("an edge", "source"),
            edge.required("an edge", "target"),
            false,
            edge,
            line);
      } else if (in.opens()) {
        Spelling.nearest(key, List.of("node", "edge"))
            .ifPresent(
                meant ->
                    graph.note(
                        "the block "
                            + ErrorPhrases.quote(key)
                            + " is not used; did you mean '"
                            + meant
                            + "'?"));
        in.skipBlock();
      } else if (key.equals("directed")) {
        graph.makeAllDirected(Flags.parse("'directed'", in.word("a value")));
      } else {
        in.word("the value of " + ErrorPhrases.quote(key));
      }
    }
  }

  private static Attributes attributes(BracketTokenizer in) {
    Attributes attributes = new Attributes();
    while (!in.closes()) {
      String key = key(in);
      if (!in.opens()) {
        attributes.put(key, unescape(in.word("the value of " + key)));
      } else if (key.equals("graphics")) {
        position(in, attributes);
      } else if (key.equals("node") || key.equals("edge")) {
        throw new BadInputException(
            "this " + key + " starts inside another block; add the ']' that is missing above");
      } else {
        in.skipBlock();
      }
    }
    return attributes;
  }

  private static void position(BracketTokenizer in, Attributes attributes) {
    while (!in.closes()) {
      String key = key(in);
      if (in.opens()) {
        in.skipBlock();
      } else {
        String value = in.word("the value of " + key);
        if (key.equals("x") || key.equals("y")) {
          attributes.put(key, value);
        }
      }
    }
  }

  private static String key(BracketTokenizer in) {
    String key = in.word("a key");
    if (key.isEmpty() || !(Character.isLetter(key.charAt(0)) || key.charAt(0) == '_')) {
      throw new BadInputException(
          ErrorPhrases.quote(key)
              + " stands where a key should; check the quotes and the values before it");
    }
    return key.toLowerCase(Locale.ROOT);
  }

  private static String unescape(String text) {
    return text.indexOf('&') < 0
        ? text
        : ENTITY
            .matcher(text)
            .replaceAll(
                entity -> {
                  if (entity.group(3) != null) {
                    return NAMED.get(entity.group(3));
                  }
                  int code =
                      entity.group(1) != null
                          ? Integer.parseInt(entity.group(1))
                          : Integer.parseInt(entity.group(2), 16);
                  return Matcher.quoteReplacement(Character.toString(code));
                });
  }
}
