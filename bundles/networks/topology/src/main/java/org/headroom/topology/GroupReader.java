package org.headroom.topology;

import static org.headroom.text.ErrorPhrases.at;
import static org.headroom.text.ErrorPhrases.badInput;
import static org.headroom.text.ErrorPhrases.checkInput;
import static org.headroom.text.ErrorPhrases.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.headroom.api.Group;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.FileLimits;
import org.headroom.text.JsonCursor;

/** Reads a network file's groups, which may name each other in any order. */
final class GroupReader {
  private static final List<String> KEYS = List.of("id", "weight", "group");

  private final Map<String, Entry> entries = new LinkedHashMap<>();

  /** A group whose parent is as yet only a name. */
  private record Entry(Group group, int line) {
    String place() {
      return "line " + line + ": group " + quote(group.id());
    }
  }

  void read(JsonCursor in, InputLimits limits) {
    FileLimits.requireRoom("group", entries.size(), limits.flows());
    Group group = read(in, () -> new Group(in.id("'group'"), 1, null));
    boolean isNew = entries.put(group.id(), new Entry(group, in.line())) == null;
    checkInput(isNew, "two groups have the id '%s'; give each its own", group.id());
  }

  /** A group as a log gives it, with the one that it is in written out inside it. */
  static Group inline(JsonCursor in) {
    return read(in, () -> inline(in));
  }

  private static Group read(JsonCursor in, Supplier<Group> readParent) {
    String id = "";
    double weight = 1;
    Group parent = null;
    for (String key : in.keys("a group", KEYS)) {
      switch (key) {
        case "id" -> id = in.id("the id");
        case "weight" -> weight = in.number("the weight");
        default -> parent = readParent.get();
      }
    }
    checkInput(!id.isEmpty(), "a group has no id; add one, as in \"id\": \"backups\"");
    return new Group(id, weight, parent);
  }

  /** By id, in the file's order. */
  Map<String, Group> finish() {
    Map<String, Group> groups = new LinkedHashMap<>();
    entries.forEach(
        (id, entry) -> groups.put(id, at(entry.place(), () -> group(id, new ArrayList<>()))));
    return groups;
  }

  static <T> T require(Map<String, T> groups, String id) {
    return ErrorPhrases.lookUp("group", id, groups, "add it under 'groups' or correct the id");
  }

  private Group group(String id, List<String> below) {
    if (below.contains(id) || below.size() == Group.MAX_DEPTH) {
      throw badInput(
          "it lies within itself, or more than %s deep; remove a 'group' from one of '%s'",
          Group.MAX_DEPTH, String.join(", ", below));
    }
    below.add(id);
    Group given = require(entries, id).group;
    Group parent = given.parent();
    return parent == null ? given : new Group(id, given.weight(), group(parent.id(), below));
  }
}
