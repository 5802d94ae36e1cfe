package org.headroom.topology;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.headroom.api.Estimate;
import org.headroom.api.Group;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.text.RateParser;
import org.jspecify.annotations.Nullable;

/** Writes a network file with a line for each node, link and flow, so that it can be edited. */
record NetworkWriter(NetworkFile file, Network network, Writer out, boolean yaml) {
  /** An object on one line. Its values are given as they are to be written; null is left out. */
  private final class Line {
    private final StringJoiner fields = new StringJoiner(", ", "{", "}");

    Line put(String name, @Nullable String value) {
      if (value != null) {
        fields.add(key(name) + value);
      }
      return this;
    }

    @Override
    public String toString() {
      return fields.toString();
    }
  }

  void write() throws IOException {
    ServingOptions serving = file.serving();
    out.write((yaml ? "" : "{\n  ") + key("format") + NetworkFile.FORMAT);
    section("description", text(file.description()));
    section("services", texts(serving.services()));
    section("roundSeconds", number(serving.roundSeconds().orElse(Double.NaN), Double.NaN));
    section("leaseSeconds", number(serving.leaseSeconds().orElse(Double.NaN), Double.NaN));
    List<MapLayout.Node> nodes = file.layout().nodes();
    list("nodes", nodes.size(), number -> node(nodes.get(number)));
    list("links", network.linkCount(), this::link);
    List<Group> groups = network.groups();
    list("groups", groups.size(), number -> group(groups.get(number)));
    List<String> linkIds = network.linkIds().stream().map(NetworkWriter::quoted).toList();
    list("flows", network.flowCount(), number -> flow(number, linkIds));
    out.write(yaml ? "\n" : "\n}\n");
    out.flush();
  }

  private void section(String name, @Nullable String value) throws IOException {
    if (value != null) {
      out.write((yaml ? "\n" : ",\n  ") + key(name) + value);
    }
  }

  private void list(String name, int size, IntFunction<Line> line) throws IOException {
    if (size == 0) {
      section(name, name.matches("links|flows") ? "[]" : null);
      return;
    }
    out.write(yaml ? "\n" + name + ":" : ",\n  " + key(name) + "[");
    for (int i = 0; i < size; i++) {
      out.write(
          yaml
              ? "\n  - " + line.apply(i)
              : "\n    " + line.apply(i) + (i + 1 < size ? "," : "\n  ]"));
    }
  }

  private Line node(MapLayout.Node node) {
    boolean geographic = file.layout().geographic();
    return start(node.id())
        .put(geographic ? "lon" : "x", node.isPlaced() ? RateParser.plain(node.x()) : null)
        .put(geographic ? "lat" : "y", node.isPlaced() ? RateParser.plain(node.y()) : null);
  }

  private Line link(int number) {
    String id = network.linkIds().get(number);
    Line line = start(id);
    MapLayout layout = file.layout();
    if (!layout.ends().isEmpty()) {
      line.put("from", text(layout.nodes().get(layout.ends().get(number).from()).id()));
      line.put("to", text(layout.nodes().get(layout.ends().get(number).to()).id()));
    }
    LinkSpec link = file.links().get(number);
    line.put("capacity", rate(link.capacity()))
        .put("max", rate(network.rules().linkMaxima().get(id)));
    Estimate prior = link.prior();
    if (prior != null) {
      line.put(
          "prior",
          new Line().put("mean", rate(prior.mean())).put("sd", rate(prior.sd())).toString());
    }
    return line.put("curve", text(link.curve()))
        .put("attributes", texts(network.linkAttributes(number)));
  }

  private Line group(Group group) {
    return start(group.id())
        .put("weight", RateParser.plain(group.weight()))
        .put("group", idOf(group.parent()));
  }

  private Line flow(int number, List<String> linkIds) {
    String id = network.flowIds().get(number);
    StringJoiner route = new StringJoiner(", ", "[", "]");
    network.routes().row(number).forEach(link -> route.add(linkIds.get(link)));
    Utility utility = network.utility(number);
    Line line =
        start(id)
            .put("route", route.toString())
            .put("weight", number(utility.weight(), 1))
            .put(
                "alpha",
                utility.isMaxMin() ? text(Utility.MAX_MIN_NAME) : number(utility.alpha(), 1))
            .put("min", utility.min() > 0 ? rate(utility.min()) : null)
            .put("max", Double.isFinite(utility.max()) ? rate(utility.max()) : null)
            .put("group", idOf(utility.group()))
            .put("attributes", texts(network.flowAttributes(number)));
    FlowListener listener = file.listeners().get(id);
    if (listener == null) {
      return line;
    }
    String port = String.valueOf(listener.port());
    boolean local = listener.host().equals(FlowListener.LOOPBACK);
    return line.put("listen", local ? port : text(listener.host() + ":" + port))
        .put("password", text(listener.password()))
        .put("paused", listener.paused() ? "true" : null)
        .put("refusal", text(listener.refusal()))
        .put("direction", listener.direction() == FlowListener.Direction.DOWN ? text("down") : null)
        .put("target", text(Objects.toString(listener.target(), "")));
  }

  private Line start(String id) {
    return new Line().put("id", quoted(id));
  }

  private String key(String name) {
    return yaml ? name + ": " : "\"" + name + "\": ";
  }

  private @Nullable String rate(@Nullable Double rate) {
    return rate == null
        ? null
        : file.units() ? quoted(RateParser.inUnits(rate)) : RateParser.plain(rate);
  }

  private static @Nullable String number(double value, double implied) {
    return Double.compare(value, implied) == 0 ? null : RateParser.plain(value);
  }

  private static @Nullable String idOf(@Nullable Group group) {
    return group == null ? null : quoted(group.id());
  }

  private static @Nullable String text(@Nullable String text) {
    return text == null || text.isEmpty() ? null : quoted(text);
  }

  private static @Nullable String texts(Map<String, String> named) {
    StringJoiner object = new StringJoiner(", ", "{", "}");
    named.forEach((name, text) -> object.add(quoted(name) + ": " + quoted(text)));
    return named.isEmpty() ? null : object.toString();
  }

  /** A string for both JSON and YAML, which between them forbid or fold these characters. */
  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder(text.length() + 2).append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029 || c >= Character.MIN_SURROGATE) {
        quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
