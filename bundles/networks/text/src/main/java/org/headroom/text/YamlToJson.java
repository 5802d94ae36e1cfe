package org.headroom.text;

import static org.headroom.text.ErrorPhrases.badInput;
import static org.headroom.text.ErrorPhrases.checkInput;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.headroom.api.BadInputException;
import org.headroom.common.Plurals;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Rewrites YAML as JSON line for line, so that one reader serves both and its errors name the right
 * line. Every scalar becomes a string: the ids {@code no} and {@code 010} stay what they are.
 */
final class YamlToJson {
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

  /** What aliases may add in all, in characters, before the text counts as a bomb. */
  private static final int MOST_ALIASED = 1 << 26;

  private final Parser events;
  private final int mostAliased;
  private final boolean nulls;
  private final Map<String, Node> anchors = new HashMap<>();
  private int line;
  private long aliased;

  /** A value as JSON; for a mapping, also the JSON of each key with its value. */
  private record Node(String json, Map<String, String> entries) {}

  private YamlToJson(Parser events, int mostBytes, boolean nulls) {
    this.events = events;
    this.mostAliased = Math.min(MOST_ALIASED, mostBytes);
    this.nulls = nulls;
  }

  static String convert(String yaml, int mostBytes, boolean nulls) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    YamlToJson converter =
        new YamlToJson(new ParserImpl(new StreamReader(yaml), options), mostBytes, nulls);
    try {
      return converter.documents();
    } catch (BadInputException e) {
      throw e.at("line " + (converter.line + 1));
    } catch (MarkedYAMLException e) {
      Mark mark = e.getProblemMark();
      throw badInput(
          "line %s, column %s: this is not valid YAML (%s); check the indentation and the quotes",
          mark.getLine() + 1, mark.getColumn() + 1, e.getProblem());
    } catch (YAMLException | NumberFormatException e) {
      throw badInput(
          "after line %s: this is not valid YAML (%s); mend it there",
          converter.line, String.valueOf(e.getMessage()));
    }
  }

  private String documents() {
    StringJoiner json = new StringJoiner("");
    while (!events.checkEvent(Event.ID.StreamEnd)) {
      if (events.peekEvent() instanceof NodeEvent && !isNull(events.peekEvent())) {
        json.add(lineBreaks()).add(node(0).json());
      } else {
        events.getEvent();
      }
    }
    return json.toString();
  }

  private Node node(int depth) {
    FileLimits.requireDepth(depth);
    NodeEvent event = (NodeEvent) events.getEvent();
    String name = event.getAnchor();
    if (event instanceof AliasEvent) {
      Node anchor =
          ErrorPhrases.lookUp("anchor", name, anchors, "define it with & before it is used");
      return new Node(copy(anchor.json()), anchor.entries());
    }
    Node node =
        event instanceof ScalarEvent scalar
            ? new Node(nulls && isNull(scalar) ? "null" : quoted(scalar.getValue()), Map.of())
            : event.is(Event.ID.SequenceStart) ? sequence(depth) : mapping(depth);
    if (name != null) {
      anchors.put(name, node);
    }
    return node;
  }

  private Node sequence(int depth) {
    StringJoiner json = new StringJoiner(",", "[", "]");
    while (!takes(Event.ID.SequenceEnd)) {
      json.add(lineBreaks() + node(depth + 1).json());
    }
    return new Node(json.toString(), Map.of());
  }

  private Node mapping(int depth) {
    StringJoiner json = new StringJoiner(",", "{", "}");
    Map<String, String> entries = new LinkedHashMap<>();
    List<Map.Entry<String, String>> merged = new ArrayList<>();
    while (!takes(Event.ID.MappingEnd)) {
      int lastWritten = line;
      String above = lineBreaks();
      if (!(events.getEvent() instanceof ScalarEvent key)) {
        throw badInput("a key is not plain text; check the indentation and the colons");
      }
      if (key.isPlain() && key.getValue().equals("<<")) {
        // Set aside, since the mapping's own keys may yet override them.
        merge(merged, depth);
        line = lastWritten;
      } else {
        String entry = quoted(key.getValue()) + ":" + lineBreaks() + node(depth + 1).json();
        entries.put(key.getValue(), entry);
        json.add(above + entry);
      }
    }
    for (Map.Entry<String, String> entry : merged) {
      if (entries.putIfAbsent(entry.getKey(), entry.getValue()) == null) {
        json.add(copy(entry.getValue()));
      }
    }
    return new Node(json.toString(), entries);
  }

  private void merge(List<Map.Entry<String, String>> merged, int depth) {
    boolean several = takes(Event.ID.SequenceStart);
    do {
      checkInput(
          events.checkEvent(Event.ID.Alias) || events.checkEvent(Event.ID.MappingStart),
          "'<<' merges mappings only; write it as <<: *name");
      merged.addAll(node(depth + 1).entries().entrySet());
    } while (several && !takes(Event.ID.SequenceEnd));
  }

  private String copy(String json) {
    aliased += json.length();
    if (aliased > mostAliased) {
      String limit = Plurals.count(mostAliased, "character");
      throw badInput("aliases expand past the limit of %s; write the values out", limit);
    }
    return json.replace('\n', ' ');
  }

  private boolean takes(Event.ID id) {
    return events.checkEvent(id) && events.getEvent() != null;
  }

  /** What brings the JSON down to the line of the next event. */
  private String lineBreaks() {
    int before = line;
    line = Math.max(line, events.peekEvent().getStartMark().getLine());
    return "\n".repeat(line - before);
  }

  private static boolean isNull(Event event) {
    return event instanceof ScalarEvent scalar
        && scalar.isPlain()
        && NULLS.contains(scalar.getValue());
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
