package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.ArrayList;
import java.util.List;
import org.headroom.text.DecodedText;
import org.headroom.text.Ids;
import org.headroom.text.JsonCursor;

/** A containerlab topology: its .clab.yml, or the topology-data.json that a deployment writes. */
record ContainerlabReader(JsonCursor in, TopologyBuilder graph) {
  static void read(DecodedText text, TopologyBuilder graph) {
    JsonCursor.read(text.asJson(), in -> new ContainerlabReader(in, graph).topology());
  }

  private TopologyBuilder topology() {
    for (String key : in.fields("a topology")) {
      switch (in.isNull() ? "" : key) {
        case "topology" -> topology();
        case "nodes" -> in.fields("'nodes'").forEach(node -> graph.nodes.imply(Ids.require(node)));
        case "links" -> in.forEachItem("'links'", position -> link());
        default -> {}
      }
    }
    return graph;
  }

  private void link() {
    int line = in.line();
    List<String> ends = new ArrayList<>();
    Attributes attributes = new Attributes();
    for (String key : in.fields("a link")) {
      switch (key) {
        case "endpoints", "endpoint", "a", "z" -> ends(ends, attributes);
        default -> JsonAttributes.field(in, attributes);
      }
    }
    if (ends.size() == 1) {
      graph.note("links with one end in the lab are left out");
      return;
    }
    checkInput(
        ends.size() == 2,
        "a link has %s ends; give two, as in endpoints: [\"r1:eth1\", \"r2:eth1\"]",
        ends.size());
    // An end may be the host, which the lab does not list.
    graph.edge(
        graph.nodes.imply(ends.get(0)), graph.nodes.imply(ends.get(1)), false, attributes, line);
  }

  /**
   * An end is "node:interface" or an object with a node. They stand in a list, or under a and z.
   */
  private void ends(List<String> ends, Attributes link) {
    if (in.isList()) {
      in.forEachItem("the ends", position -> ends(ends, link));
    } else if (in.isObject()) {
      Attributes end = new Attributes();
      for (String key : in.fields()) {
        switch (key) {
          case "node" -> ends.add(in.id("a node"));
          case "a", "z" -> ends(ends, link);
          default -> JsonAttributes.field(in, end);
        }
      }
      link.nest("", end);
    } else {
      ends.add(Ids.require(in.text("an end").split(":", 2)[0]));
    }
  }
}
