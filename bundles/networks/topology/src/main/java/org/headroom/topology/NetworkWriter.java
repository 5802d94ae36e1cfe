package org.headroom.topology;

import static org.headroom.text.RateParser.inUnits;
import static org.headroom.text.RateParser.plain;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.headroom.api.Estimate;
import org.headroom.api.Group;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.jspecify.annotations.Nullable;

/** Writes a network file with a line for each node, link and flow, so that it can be edited. */
record NetworkWriter(NetworkFile file, Network network, Writer out, boolean yaml) {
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

  private void section(String name, String value) throws IOException {
    if (!value.isEmpty()) {
      out.write((yaml ? "\n" : ",\n  ") + key(name) + value);
    }
  }

  private void list(String name, int size, IntFunction<String> line) throws IOException {
    if (size == 0) {
      section(name, name.matches("links|flows") ? "[]" : "");
      return;
    }
    out.write(yaml ? "\n" + name + ":" : ",\n  " + key(name) + "[");
    for (int i = 0; i < size; i++) {
      out.append(yaml ? "\n  - {" : "\n    {").append(line.apply(i));
      out.write(yaml ? "}" : i + 1 < size ? "}," : "}\n  ]");
    }
  }

  private String node(MapLayout.Node node) {
    boolean geographic = file.layout().geographic();
    return start(node.id())
        + field(geographic ? "lon" : "x", node.isPlaced() ? plain(node.x()) : "")
        + field(geographic ? "lat" : "y", node.isPlaced() ? plain(node.y()) : "");
  }

  private String link(int number) {
    String id = network.linkIds().get(number);
    List<MapLayout.Ends> ends = file.layout().ends();
    LinkSpec link = file.links().get(number);
    return start(id)
        + (ends.isEmpty() ? "" : ends(ends.get(number)))
        + field("capacity", rate(link.capacity()))
        + field("max", rate(network.rules().linkMaxima().get(id)))
        + field("prior", link.prior() == null ? "" : prior(link.prior()))
        + field("curve", text(link.curve()))
        + field("attributes", texts(network.linkAttributes(number)));
  }

  private String ends(MapLayout.Ends ends) {
    List<MapLayout.Node> nodes = file.layout().nodes();
    return field("from", quoted(nodes.get(ends.from()).id()))
        + field("to", quoted(nodes.get(ends.to()).id()));
  }

  private String prior(Estimate prior) {
    return "{" + key("mean") + rate(prior.mean()) + field("sd", rate(prior.sd())) + "}";
  }

  private String group(Group group) {
    return start(group.id()) + field("weight", plain(group.weight())) + in(group.parent());
  }

  private String flow(int number, List<String> linkIds) {
    String id = network.flowIds().get(number);
    Incidence routes = network.routes();
    StringBuilder route = new StringBuilder(64);
    for (int entry = routes.start(number); entry < routes.end(number); entry++) {
      route.append(route.isEmpty() ? "[" : ", ").append(linkIds.get(routes.at(entry)));
    }
    Utility utility = network.utility(number);
    String alpha = utility.isMaxMin() ? text(Utility.MAX_MIN_NAME) : number(utility.alpha(), 1);
    FlowListener listener = file.listeners().get(id);
    return start(id)
        + field("route", route.append(']').toString())
        + field("weight", number(utility.weight(), 1))
        + field("alpha", alpha)
        + field("min", utility.min() > 0 ? rate(utility.min()) : "")
        + field("max", Double.isFinite(utility.max()) ? rate(utility.max()) : "")
        + in(utility.group())
        + field("attributes", texts(network.flowAttributes(number)))
        + (listener == null ? "" : listener(listener));
  }

  private String listener(FlowListener listener) {
    String port = String.valueOf(listener.port());
    boolean local = listener.host().equals(FlowListener.LOOPBACK);
    return field("listen", local ? port : text(listener.host() + ":" + port))
        + field("password", text(listener.password()))
        + field("paused", listener.paused() ? "true" : "")
        + field("refusal", text(listener.refusal()))
        + field("direction", listener.direction() == FlowListener.Direction.UP ? "" : text("down"))
        + field("target", text(listener.target()));
  }

  private String in(@Nullable Group group) {
    return group == null ? "" : field("group", quoted(group.id()));
  }

  private String start(String id) {
    return key("id") + quoted(id);
  }

  /** A field that follows another; one whose value is empty is left out. */
  private String field(String name, String value) {
    return value.isEmpty() ? "" : ", " + key(name) + value;
  }

  private String key(String name) {
    return yaml ? name + ": " : "\"" + name + "\": ";
  }

  private String rate(@Nullable Double rate) {
    return rate == null ? "" : file.units() ? quoted(inUnits(rate)) : plain(rate);
  }

  private static String number(double value, double implied) {
    return Double.compare(value, implied) == 0 ? "" : plain(value);
  }

  private static String text(@Nullable Object text) {
    return text == null || text.equals("") ? "" : quoted(text.toString());
  }

  private static String texts(Map<String, String> named) {
    if (named.isEmpty()) {
      return "";
    }
    StringJoiner object = new StringJoiner(", ", "{", "}");
    named.forEach((name, text) -> object.add(quoted(name) + ": " + quoted(text)));
    return object.toString();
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
