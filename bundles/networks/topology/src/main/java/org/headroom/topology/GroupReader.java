package org.headroom.topology;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.api.Group;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.FileLimits;
import org.headroom.text.JsonCursor;
import org.jspecify.annotations.Nullable;

/** Reads a network file's groups, which may name each other in any order. */
final class GroupReader {
  private static final List<String> KEYS = List.of("id", "weight", "group");

  private final Map<String, Entry> entries = new LinkedHashMap<>();

  private record Entry(Group alone, @Nullable String parent, int line) {}

  void read(JsonCursor in, InputLimits limits) throws IOException {
    in.requireList("'groups'");
    while (in.nextItem()) {
      FileLimits.requireRoom("group", entries.size(), limits.flows());
      String id = null;
      String parent = null;
      double weight = 1;
      for (JsonCursor.Keys keys = in.keys("a group", KEYS); keys.next(); ) {
        switch (keys.name()) {
          case "id" -> id = in.id("the id");
          case "weight" -> weight = in.number("the weight");
          default -> parent = in.id("'group'");
        }
      }
      if (id == null) {
        throw new BadInputException("a group has no id; add one, as in \"id\": \"backups\"");
      }
      if (entries.put(id, new Entry(new Group(id, weight, null), parent, in.line())) != null) {
        throw new BadInputException(
            "two groups have the id " + ErrorPhrases.quote(id) + "; give each its own");
      }
    }
  }

  /** A group as a log gives it, with the one that it is in written out inside it. */
  static Group inline(JsonCursor in) throws IOException {
    String id = "";
    double weight = 1;
    Group parent = null;
    for (JsonCursor.Keys keys = in.keys("a group", KEYS); keys.next(); ) {
      switch (keys.name()) {
        case "id" -> id = in.id("the id");
        case "weight" -> weight = in.number("the weight");
        default -> parent = inline(in);
      }
    }
    return new Group(id, weight, parent);
  }

  /** By id, in the file's order. */
  Map<String, Group> finish() {
    Map<String, Group> groups = new LinkedHashMap<>();
    entries.forEach(
        (id, entry) -> {
          try {
            groups.put(id, group(id, new ArrayList<>()));
          } catch (BadInputException e) {
            throw e.at("line " + entry.line + ": group " + ErrorPhrases.quote(id));
          }
        });
    return groups;
  }

  static <T> T require(Map<String, T> groups, String id) {
    if (!groups.containsKey(id)) {
      throw ErrorPhrases.unknown(
          "group", id, List.copyOf(groups.keySet()), "add it under 'groups' or correct the id");
    }
    return requireNonNull(groups.get(id));
  }

  private Group group(String id, List<String> below) {
    if (below.contains(id) || below.size() == Group.MAX_DEPTH) {
      throw new BadInputException(
          "it lies within itself, or more than %d deep; remove a 'group' from one of %s"
              .formatted(Group.MAX_DEPTH, ErrorPhrases.quote(String.join(", ", below))));
    }
    below.add(id);
    Entry entry = require(entries, id);
    return entry.parent == null
        ? entry.alone
        : new Group(id, entry.alone.weight(), group(entry.parent, below));
  }
}
