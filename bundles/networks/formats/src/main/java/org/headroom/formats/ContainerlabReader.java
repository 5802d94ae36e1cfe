package org.headroom.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.headroom.api.BadInputException;
import org.headroom.text.DecodedText;
import org.headroom.text.Ids;
import org.headroom.text.JsonCursor;

/** A containerlab topology: its .clab.yml, or the topology-data.json that a deployment writes. */
record ContainerlabReader(TopologyBuilder graph) {

  static void read(DecodedText text, TopologyBuilder graph) {
    JsonCursor.read(text.asJson(), new ContainerlabReader(graph)::topology);
  }

  private ContainerlabReader topology(JsonCursor in) throws IOException {
    in.requireObject("a topology");
    while (in.nextField()) {
      switch (in.isNull() ? "" : in.key()) {
        case "topology" -> topology(in);
        case "nodes" -> {
          in.requireObject("'nodes'");
          for (; in.nextField(); in.skip()) {
            graph.nodeIfNew(Ids.require(in.key()));
          }
        }
        case "links" -> {
          in.requireList("'links'");
          while (in.nextItem()) {
            link(in);
          }
        }
        default -> in.skip();
      }
    }
    return this;
  }

  private void link(JsonCursor in) throws IOException {
    in.requireObject("a link");
    int line = in.line();
    List<String> ends = new ArrayList<>();
    Attributes attributes = new Attributes();
    while (in.nextField()) {
      if (Set.of("endpoints", "endpoint", "a", "z").contains(in.key())) {
        ends(in, ends, attributes);
      } else {
        JsonAttributes.field(in, attributes);
      }
    }
    if (ends.size() == 1) {
      graph.note("links with one end in the lab are left out");
    } else if (ends.size() == 2) {
      // An end may be the host, which the lab does not list.
      ends.forEach(graph::nodeIfNew);
      graph.edge(ends.get(0), ends.get(1), false, attributes, line);
    } else {
      throw new BadInputException(
          "a link has "
              + ends.size()
              + " ends; give two, as in endpoints: [\"r1:eth1\", \"r2:eth1\"]");
    }
  }

  /**
   * An end is "node:interface" or an object with a node; several stand in a list, or under a and z.
   */
  private static void ends(JsonCursor in, List<String> ends, Attributes link) throws IOException {
    if (in.isList()) {
      while (in.nextItem()) {
        ends(in, ends, link);
      }
    } else if (in.isObject()) {
      Attributes end = new Attributes();
      while (in.nextField()) {
        switch (in.key()) {
          case "node" -> ends.add(in.id("a node"));
          case "a", "z" -> ends(in, ends, link);
          default -> JsonAttributes.field(in, end);
        }
      }
      link.nest("", end);
    } else {
      ends.add(Ids.require(in.text("an end").split(":", 2)[0]));
    }
  }
}
