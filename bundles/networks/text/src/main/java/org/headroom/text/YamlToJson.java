package org.headroom.text;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  private final Map<String, Anchor> anchors = new HashMap<>();
  private StringBuilder json = new StringBuilder();
  private int line;
  private long aliased;

  /** A stretch of the JSON; for a mapping, also the stretch of each key with its value. */
  private record Anchor(StringBuilder json, int start, int end, Map<String, Anchor> entries) {}

  private YamlToJson(Parser events, int mostBytes, boolean nulls) {
    this.events = events;
    this.mostAliased = Math.min(MOST_ALIASED, mostBytes);
    this.nulls = nulls;
  }

  static String convert(Reader yaml, int mostBytes, boolean nulls) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    YamlToJson converter =
        new YamlToJson(new ParserImpl(new StreamReader(yaml), options), mostBytes, nulls);
    try {
      converter.documents();
      return converter.json.toString();
    } catch (BadInputException e) {
      throw e.at("line " + (converter.line + 1));
    } catch (MarkedYAMLException e) {
      Mark mark = e.getProblemMark();
      throw new BadInputException(
          "line %d, column %d: this is not valid YAML (%s); check the indentation and the quotes"
              .formatted(mark.getLine() + 1, mark.getColumn() + 1, e.getProblem()),
          e);
    } catch (YAMLException | NumberFormatException e) {
      throw new BadInputException(
          "after line %s: this is not valid YAML (%s); mend it there"
              .formatted(converter.line, e.getMessage()),
          e);
    }
  }

  private void documents() {
    while (!events.checkEvent(Event.ID.StreamEnd)) {
      if (events.peekEvent() instanceof NodeEvent && !isNull(events.peekEvent())) {
        node(0);
      } else {
        events.getEvent();
      }
    }
  }

  private Anchor node(int depth) {
    Event event = next();
    FileLimits.requireDepth(depth);
    int start = json.length();
    if (event instanceof AliasEvent alias) {
      Anchor anchor = anchor(alias);
      copy(anchor);
      return anchor;
    }
    Map<String, Anchor> entries = Map.of();
    if (event instanceof ScalarEvent scalar) {
      json.append(nulls && isNull(scalar) ? "null" : quoted(scalar.getValue()));
    } else if (event.is(Event.ID.SequenceStart)) {
      json.append('[');
      while (!closes(Event.ID.SequenceEnd)) {
        node(depth + 1);
        json.append(',');
      }
      close(']');
    } else {
      entries = mapping(depth);
    }
    Anchor node = new Anchor(json, start, json.length(), entries);
    if (event instanceof NodeEvent named && named.getAnchor() != null) {
      anchors.put(named.getAnchor(), node);
    }
    return node;
  }

  private Map<String, Anchor> mapping(int depth) {
    Map<String, Anchor> entries = new LinkedHashMap<>();
    List<Anchor> merged = new ArrayList<>();
    json.append('{');
    while (!closes(Event.ID.MappingEnd)) {
      if (!(next() instanceof ScalarEvent key)) {
        throw new BadInputException(
            "a key is not plain text; check the indentation and the colons");
      }
      if (key.isPlain() && key.getValue().equals("<<")) {
        merge(merged, depth);
      } else {
        int start = json.length();
        json.append(quoted(key.getValue())).append(':');
        node(depth + 1);
        entries.put(key.getValue(), new Anchor(json, start, json.length(), Map.of()));
        json.append(',');
      }
    }
    for (Anchor defaults : merged) {
      defaults
          .entries()
          .forEach(
              (key, entry) -> {
                spend(1);
                if (entries.putIfAbsent(key, entry) == null) {
                  copy(entry);
                  json.append(',');
                }
              });
    }
    close('}');
    return entries;
  }

  private void close(char bracket) {
    if (json.charAt(json.length() - 1) == ',') {
      json.setLength(json.length() - 1);
    }
    json.append(bracket);
  }

  /** Reads what follows {@code <<} aside, since the mapping's own keys may yet override it. */
  private void merge(List<Anchor> merged, int depth) {
    StringBuilder document = json;
    int documentLine = line;
    json = new StringBuilder();
    boolean several = closes(Event.ID.SequenceStart);
    do {
      if (!events.checkEvent(Event.ID.Alias) && !events.checkEvent(Event.ID.MappingStart)) {
        throw new BadInputException("'<<' merges mappings only; write it as <<: *name");
      }
      merged.add(node(depth + 1));
    } while (several && !closes(Event.ID.SequenceEnd));
    json = document;
    line = documentLine;
  }

  private Anchor anchor(AliasEvent alias) {
    Anchor anchor = anchors.get(alias.getAnchor());
    if (anchor == null) {
      throw ErrorPhrases.unknown(
          "anchor", alias.getAnchor(), anchors.keySet(), "define it with & before it is used");
    }
    return anchor;
  }

  private void copy(Anchor anchor) {
    spend(anchor.end() - anchor.start());
    json.append(anchor.json().substring(anchor.start(), anchor.end()).replace('\n', ' '));
  }

  private void spend(int characters) {
    aliased += characters;
    if (aliased > mostAliased) {
      throw new BadInputException(
          "aliases expand past the limit of "
              + Plurals.count(mostAliased, "character")
              + "; write the values out");
    }
  }

  private boolean closes(Event.ID id) {
    return events.checkEvent(id) && events.getEvent() != null;
  }

  private Event next() {
    Event event = events.getEvent();
    for (; line < event.getStartMark().getLine(); line++) {
      json.append('\n');
    }
    return event;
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
