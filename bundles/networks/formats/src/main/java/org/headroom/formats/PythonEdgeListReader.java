package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.List;
import java.util.regex.Pattern;
import org.headroom.text.DecodedText;
import org.headroom.text.FileLimits;
import org.headroom.text.Ids;
import org.headroom.text.QuotedFields;

/** NetworkX's edge lists whose nodes are tuples, or whose lines end in a dict of attributes. */
final class PythonEdgeListReader {
  /** NumPy 2 prints a number as np.float64(10.0). */
  private static final Pattern NUMPY = Pattern.compile("(?:np|numpy)\\.\\w+\\((.*)\\)");

  private PythonEdgeListReader() {}

  static boolean holds(DecodedText text) {
    return separator(text.firstLine()) != 0;
  }

  static void read(DecodedText text, TopologyBuilder graph) {
    char separator = separator(text.firstLine());
    graph.directions = DirectionRule.DIRECTED_IF_ANY_IS_REVERSED;
    text.forEachUncommentedLine(
        (row, line) -> {
          List<String> fields = QuotedFields.split(row, separator);
          boolean hasDict = fields.get(fields.size() - 1).startsWith("{");
          checkInput(
              hasDict ? fields.size() == 3 : fields.size() >= 2,
              "the row does not have two nodes; if names hold spaces, write the list with delimiter=';'");
          fields.subList(0, 2).forEach(node -> graph.nodes.imply(Ids.require(node)));
          List<String> values = fields.subList(2, fields.size());
          Attributes edge = hasDict ? dict(values.get(0), 1) : graph.named(values, "capacity");
          graph.edge(fields.get(0), fields.get(1), false, edge, line);
        });
  }

  static Attributes dict(String text, int depth) {
    FileLimits.requireDepth(depth);
    checkInput(text.endsWith("}"), "more follows the attributes; end the row with their '}'");
    Attributes attributes = new Attributes();
    for (String entry : QuotedFields.split(text.substring(1, text.length() - 1), ',')) {
      List<String> parts = QuotedFields.split(entry, ':');
      String key = QuotedFields.unquote(parts.get(0));
      if (parts.size() != 2) {
        checkInput(
            entry.isEmpty() || depth > 1,
            "'%s' is not an attribute; write it as in {'capacity': 10}",
            entry);
      } else if (parts.get(1).matches("\\{.*}")) {
        attributes.nest(key, dict(parts.get(1), depth + 1));
      } else {
        attributes.put(key, QuotedFields.unquote(NUMPY.matcher(parts.get(1)).replaceFirst("$1")));
      }
    }
    return attributes;
  }

  /** The mark before the dict or after the first tuple; 0 if the line has neither. */
  private static char separator(String line) {
    int at = 0;
    if (line.endsWith("}") && line.indexOf('{') > 0) {
      at = line.indexOf('{') - 1;
      at -= at > 0 && line.charAt(at) == ' ' && ",;|".indexOf(line.charAt(at - 1)) >= 0 ? 1 : 0;
    } else if (line.startsWith("(") && line.lastIndexOf(',', line.indexOf(')')) > 0) {
      at = line.indexOf(')') + 1;
    }
    // In YAML, a colon or a dash stands before a brace.
    boolean found =
        at > 0
            && at < line.length()
            && ",;|\t ".indexOf(line.charAt(at)) >= 0
            && ":-".indexOf(line.charAt(at - 1)) < 0
            && !line.matches("[\"']?\\w+[\"']?:\\s.*");
    return found ? line.charAt(at) : 0;
  }
}
