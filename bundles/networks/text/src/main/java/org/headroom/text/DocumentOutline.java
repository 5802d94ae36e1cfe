package org.headroom.text;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.headroom.api.BadInputException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;

/** Walks over a JSON or YAML document of any size, keeping only the path to where it is. */
public final class DocumentOutline {
  /** The step of a path that leads to an item of a list. */
  public static final String ITEM = "[]";

  private DocumentOutline() {}

  /**
   * Gives each value's path of {@linkplain Ids#fold folded} keys, and its text if it is a scalar.
   */
  public static void walk(DecodedText text, BiConsumer<List<String>, String> visitor) {
    if (text.isJson() && !text.isFlowYaml()) {
      JsonCursor.read(text, in -> json(in, new ArrayList<>(), visitor));
      return;
    }
    try (Reader reader = text.reader()) {
      Parser events = YamlToJson.events(reader);
      while (!events.checkEvent(Event.ID.StreamEnd)) {
        yaml(events, new ArrayList<>(), visitor);
      }
    } catch (IOException | YAMLException | NumberFormatException e) {
      throw new BadInputException("this is not valid YAML; check the indentation", e);
    }
  }

  private static List<String> json(
      JsonCursor in, List<String> path, BiConsumer<List<String>, String> visitor)
      throws IOException {
    boolean object = in.isObject();
    boolean nests = object || in.isList();
    visitor.accept(path, nests ? "" : in.literal());
    while (nests && in.nextItem()) {
      path.add(object ? Ids.fold(in.takeKey()) : ITEM);
      json(in, path, visitor).remove(path.size() - 1);
    }
    return path;
  }

  private static void yaml(
      Parser events, List<String> path, BiConsumer<List<String>, String> visitor) {
    Event event = events.getEvent();
    if (path.size() > FileLimits.DEPTH) {
      throw FileLimits.tooDeep();
    }
    if (event instanceof NodeEvent) {
      visitor.accept(path, event instanceof ScalarEvent scalar ? scalar.getValue() : "");
    }
    if (event instanceof CollectionStartEvent) {
      while (!(events.peekEvent() instanceof CollectionEndEvent)) {
        path.add(event.is(Event.ID.MappingStart) ? key(events) : ITEM);
        yaml(events, path, visitor);
        path.remove(path.size() - 1);
      }
      events.getEvent();
    }
  }

  private static String key(Parser events) {
    if (!(events.getEvent() instanceof ScalarEvent key)) {
      throw new BadInputException("a key is not plain text; check the colons");
    }
    return Ids.fold(key.getValue());
  }
}
