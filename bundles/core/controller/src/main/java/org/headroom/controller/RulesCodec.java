package org.headroom.controller;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.api.Group;
import org.headroom.api.SharingRules;
import org.jspecify.annotations.Nullable;

/** Groups, links' maxima and attributes as bytes. */
final class RulesCodec {
  private RulesCodec() {}

  static void write(DataOutput out, SharingRules rules) throws IOException {
    ValueCodec.writeList(out, rules.groups().values(), RulesCodec::writeGroup);
    ValueCodec.writeMap(out, rules.linkMaxima(), ValueCodec::writeText, DataOutput::writeDouble);
    writeAttributes(out, rules.flowAttributes());
    writeAttributes(out, rules.linkAttributes());
  }

  private static void writeAttributes(DataOutput out, Map<String, Map<String, String>> byId)
      throws IOException {
    List<String> texts = new ArrayList<>();
    byId.forEach((id, own) -> own.forEach((name, text) -> texts.addAll(List.of(id, name, text))));
    ValueCodec.writeList(out, texts, ValueCodec::writeText);
  }

  private static Map<String, Map<String, String>> readAttributes(DataInput in) throws IOException {
    Map<String, Map<String, String>> byId = new HashMap<>();
    for (int left = ValueCodec.readCount(in); left > 0; left -= 3) {
      byId.computeIfAbsent(ValueCodec.readText(in), id -> new HashMap<>())
          .put(ValueCodec.readText(in), ValueCodec.readText(in));
    }
    return byId;
  }

  static SharingRules read(DataInput in) throws IOException {
    Map<String, Group> groups = new LinkedHashMap<>();
    for (int left = ValueCodec.readCount(in); left > 0; left--) {
      Group group = readGroup(in);
      if (group == null) {
        throw new IOException("a declared group is missing");
      }
      groups.put(group.id(), group);
    }
    Map<String, Double> maxima =
        ValueCodec.readMap(in, ValueCodec::readText, DataInput::readDouble);
    return new SharingRules(groups, maxima, readAttributes(in), readAttributes(in));
  }

  /** Writes the groups that it is in first, from the outermost. */
  static void writeGroup(DataOutput out, @Nullable Group group) throws IOException {
    List<Group> chain = Stream.iterate(group, one -> one != null, Group::parent).toList();
    out.writeInt(chain.size());
    for (int level = chain.size() - 1; level >= 0; level--) {
      ValueCodec.writeText(out, chain.get(level).id());
      out.writeDouble(chain.get(level).weight());
    }
  }

  static @Nullable Group readGroup(DataInput in) throws IOException {
    Group group = null;
    for (int left = ValueCodec.readCount(in); left > 0; left--) {
      group = new Group(ValueCodec.readText(in), in.readDouble(), group);
    }
    return group;
  }
}
