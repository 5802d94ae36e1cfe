package org.headroom.topology;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.headroom.api.Estimate;
import org.headroom.api.Group;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.text.RateParser;
import org.jspecify.annotations.Nullable;

/** Writes a network file with a line for each node, link and flow, so that it can be edited. */
final class NetworkWriter {
  private final NetworkFile file;
  private final Network network;
  private final Writer out;
  private final boolean yaml;

  NetworkWriter(NetworkFile file, Writer out, boolean yaml) {
    this.file = file;
    this.network = file.network();
    this.out = out;
    this.yaml = yaml;
  }

  void write() throws IOException {
    out.write((yaml ? "" : "{\n  ") + key("format") + NetworkFile.FORMAT);
    if (!file.description().isEmpty()) {
      out.write(section("description") + quoted(file.description()));
    }
    ServingOptions serving = file.serving();
    if (!serving.services().isEmpty()) {
      out.write(section("services") + texts(serving.services()));
    }
    seconds("roundSeconds", serving.roundSeconds());
    seconds("leaseSeconds", serving.leaseSeconds());
    if (!file.layout().nodes().isEmpty()) {
      list("nodes", file.layout().nodes().size(), this::node);
    }
    list("links", network.linkCount(), this::link);
    List<Group> groups = network.groups();
    if (!groups.isEmpty()) {
      list("groups", groups.size(), number -> group(groups.get(number)));
    }
    List<String> linkIds = network.linkIds().stream().map(NetworkWriter::quoted).toList();
    list("flows", network.flowCount(), flow -> flow(flow, linkIds));
    out.write(yaml ? "\n" : "\n}\n");
    out.flush();
  }

  private void seconds(String name, OptionalDouble seconds) throws IOException {
    if (seconds.isPresent()) {
      out.write(section(name) + RateParser.plain(seconds.getAsDouble()));
    }
  }

  private void list(String name, int size, IntFunction<CharSequence> fields) throws IOException {
    out.write(
        size == 0
            ? section(name) + "[]"
            : yaml ? section(name).stripTrailing() : section(name) + "[");
    for (int i = 0; i < size; i++) {
      out.append(yaml ? "\n  - {" : "\n    {").append(fields.apply(i));
      out.write(yaml ? "}" : i + 1 < size ? "}," : "}\n  ]");
    }
  }

  private CharSequence node(int number) {
    MapLayout.Node node = file.layout().nodes().get(number);
    StringBuilder line = start(node.id());
    if (node.isPlaced()) {
      field(line, file.layout().geographic() ? "lon" : "x", RateParser.plain(node.x()));
      field(line, file.layout().geographic() ? "lat" : "y", RateParser.plain(node.y()));
    }
    return line;
  }

  private CharSequence link(int number) {
    StringBuilder line = start(network.linkIds().get(number));
    MapLayout layout = file.layout();
    if (!layout.ends().isEmpty()) {
      field(line, "from", quoted(layout.nodes().get(layout.ends().get(number).from()).id()));
      field(line, "to", quoted(layout.nodes().get(layout.ends().get(number).to()).id()));
    }
    Double capacity = file.links().get(number).capacity();
    if (capacity != null) {
      field(line, "capacity", rate(capacity));
    }
    Double max = network.rules().linkMaxima().get(network.linkIds().get(number));
    if (max != null) {
      field(line, "max", rate(max));
    }
    Estimate prior = file.links().get(number).prior();
    if (prior != null) {
      field(
          line,
          "prior",
          "{" + key("mean") + rate(prior.mean()) + ", " + key("sd") + rate(prior.sd()) + "}");
    }
    if (!file.links().get(number).curve().isEmpty()) {
      field(line, "curve", quoted(file.links().get(number).curve()));
    }
    attributes(line, network.linkAttributes(number));
    return line;
  }

  private CharSequence group(Group group) {
    StringBuilder line = start(group.id());
    field(line, "weight", RateParser.plain(group.weight()));
    memberOf(line, group.parent());
    return line;
  }

  private void memberOf(StringBuilder line, @Nullable Group group) {
    if (group != null) {
      field(line, "group", quoted(group.id()));
    }
  }

  private CharSequence flow(int number, List<String> linkIds) {
    StringBuilder line = start(network.flowIds().get(number));
    field(line, "route", "[");
    Incidence routes = network.routes();
    for (int entry = routes.start(number); entry < routes.end(number); entry++) {
      line.append(linkIds.get(routes.at(entry)))
          .append(entry + 1 < routes.end(number) ? ", " : "]");
    }
    Utility utility = network.utility(number);
    if (utility.weight() != 1) {
      field(line, "weight", RateParser.plain(utility.weight()));
    }
    if (utility.alpha() != 1) {
      field(
          line,
          "alpha",
          utility.isMaxMin() ? quoted(Utility.MAX_MIN_NAME) : RateParser.plain(utility.alpha()));
    }
    if (utility.min() > 0) {
      field(line, "min", rate(utility.min()));
    }
    if (Double.isFinite(utility.max())) {
      field(line, "max", rate(utility.max()));
    }
    memberOf(line, utility.group());
    attributes(line, network.flowAttributes(number));
    FlowListener listener = file.listeners().get(network.flowIds().get(number));
    if (listener != null) {
      String port = String.valueOf(listener.port());
      boolean usual = listener.host().equals(FlowListener.LOOPBACK);
      field(line, "listen", usual ? port : quoted(listener.host() + ":" + port));
      if (listener.password() != null) {
        field(line, "password", quoted(listener.password()));
      }
      if (listener.paused()) {
        field(line, "paused", "true");
      }
      if (!listener.refusal().isEmpty()) {
        field(line, "refusal", quoted(listener.refusal()));
      }
      if (listener.direction() == FlowListener.Direction.DOWN) {
        field(line, "direction", quoted("down"));
      }
      if (listener.target() != null) {
        field(line, "target", quoted(listener.target().toString()));
      }
    }
    return line;
  }

  private void attributes(StringBuilder line, Map<String, String> own) {
    if (!own.isEmpty()) {
      field(line, "attributes", texts(own));
    }
  }

  private static String texts(Map<String, String> named) {
    StringJoiner object = new StringJoiner(", ", "{", "}");
    named.forEach((name, text) -> object.add(quoted(name) + ": " + quoted(text)));
    return object.toString();
  }

  private StringBuilder start(String id) {
    return new StringBuilder(128).append(key("id")).append(quoted(id));
  }

  private void field(StringBuilder line, String name, String value) {
    line.append(", ").append(key(name)).append(value);
  }

  private String section(String name) {
    return (yaml ? "\n" : ",\n  ") + key(name);
  }

  private String key(String name) {
    return yaml ? name + ": " : "\"" + name + "\": ";
  }

  private String rate(double rate) {
    return file.units() ? quoted(RateParser.inUnits(rate)) : RateParser.plain(rate);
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
