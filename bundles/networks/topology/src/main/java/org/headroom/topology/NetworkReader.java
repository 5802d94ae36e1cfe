package org.headroom.topology;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.FileLimits;
import org.headroom.text.IdIndex;
import org.headroom.text.JsonCursor;
import org.headroom.text.RateParser;
import org.jspecify.annotations.Nullable;

/** Reads a network file in one pass, or in two if its flows stand before its links. */
final class NetworkReader {
  private static final List<String> FILE =
      List.of(
          "format",
          "description",
          "nodes",
          "links",
          "flows",
          "services",
          "roundSeconds",
          "leaseSeconds");
  private static final List<String> LINK = List.of("id", "capacity", "prior", "from", "to");
  private static final List<String> PRIOR = List.of("mean", "sd");
  private static final List<String> FLOW = List.of("id", "route", "weight", "alpha", "min", "max");

  private final InputLimits limits;
  private final RateParser parser = new RateParser(true);
  private final NetworkBuilder builder = Network.builder();
  private final MapLayoutReader layout;
  private final List<LinkSpec> links = new ArrayList<>();
  private final IdIndex linkIds = new IdIndex("link");
  private final Map<String, String> services = new TreeMap<>();
  private String description = "";
  private OptionalDouble roundSeconds = OptionalDouble.empty();
  private OptionalDouble leaseSeconds = OptionalDouble.empty();
  private final IntArrayList route = new IntArrayList();
  private boolean flowsComeFirst;
  private boolean hasFlows;

  private NetworkReader(InputLimits limits) {
    this.limits = limits;
    this.layout = new MapLayoutReader(limits);
  }

  static NetworkFile read(DecodedText json, InputLimits limits) {
    NetworkReader reader = JsonCursor.read(json, new NetworkReader(limits)::file);
    if (reader.links.isEmpty()) {
      throw new BadInputException(
          "there are no links; list them under 'links', as in [{\"id\": \"a-b\", \"capacity\": 100}]");
    }
    if (!reader.hasFlows) {
      throw new BadInputException(
          "'flows' is missing; list them, as in [{\"id\": \"video\", \"route\": [\"a-b\"]}], or give []");
    }
    if (reader.flowsComeFirst) {
      JsonCursor.read(json, reader::flowsAlone);
    }
    return new NetworkFile(
        reader.builder.build(),
        reader.links,
        reader.layout.finish(),
        reader.parser.sawUnits(),
        new ServingOptions(reader.services, reader.roundSeconds, reader.leaseSeconds),
        reader.description);
  }

  private NetworkReader file(JsonCursor in) throws IOException {
    for (JsonCursor.Keys keys = in.keys("a network file", FILE); keys.next(); ) {
      switch (keys.name()) {
        case "format" -> requireFormat(in, NetworkFile.FORMAT);
        case "description" -> description = in.text("the description");
        case "nodes" -> layout.nodes(in);
        case "links" -> links(in);
        case "services" -> services(in);
        case "roundSeconds" -> roundSeconds = seconds(in, keys.name());
        case "leaseSeconds" -> leaseSeconds = seconds(in, keys.name());
        default -> {
          hasFlows = true;
          flowsComeFirst = links.isEmpty();
          if (flowsComeFirst) {
            in.skip();
          } else {
            flows(in);
          }
        }
      }
    }
    in.requireEnd();
    return this;
  }

  private NetworkReader flowsAlone(JsonCursor in) throws IOException {
    for (JsonCursor.Keys keys = in.keys("a network file", FILE); keys.next(); in.skip()) {
      if (keys.name().equals("flows")) {
        flows(in);
      }
    }
    return this;
  }

  static void requireFormat(JsonCursor in, int known) throws IOException {
    double format = in.number("the format");
    if (format != known) {
      throw new BadInputException(
          "the format is %s, and this Headroom reads format %d; %s"
              .formatted(
                  RateParser.plain(format),
                  known,
                  format > known ? "use a newer Headroom" : "correct the number"));
    }
  }

  private static OptionalDouble seconds(JsonCursor in, String key) throws IOException {
    return OptionalDouble.of(
        BadInputException.requireBetween(key, in.number(key), 0, Double.POSITIVE_INFINITY));
  }

  private void services(JsonCursor in) throws IOException {
    in.requireObject("'services'");
    while (in.nextField()) {
      if (services.put(in.key(), in.text("a choice of service")) != null) {
        throw new BadInputException(
            "'services' has the key " + ErrorPhrases.quote(in.key()) + " twice; keep one");
      }
    }
  }

  private void links(JsonCursor in) throws IOException {
    in.requireList("'links'");
    while (in.nextItem()) {
      FileLimits.requireRoom("link", links.size(), limits.links());
      link(in);
    }
  }

  private void link(JsonCursor in) throws IOException {
    String id = null;
    String from = null;
    String to = null;
    Double capacity = null;
    Estimate prior = null;
    try {
      for (JsonCursor.Keys keys = in.keys("a link", LINK); keys.next(); ) {
        switch (keys.name()) {
          case "id" -> id = in.id("the id");
          case "from" -> from = in.id("'from'");
          case "to" -> to = in.id("'to'");
          case "prior" -> prior = prior(in);
          default ->
              capacity =
                  BadInputException.requirePositive(
                      "the capacity", in.rate("the capacity", parser));
        }
      }
    } catch (BadInputException e) {
      throw named(e, "link", id);
    }
    if (id == null) {
      throw new BadInputException("a link has no id; add one, as in \"id\": \"a-b\"");
    }
    builder.link(id);
    layout.link(id, from, to);
    linkIds.add(id);
    links.add(new LinkSpec(capacity, prior));
  }

  private Estimate prior(JsonCursor in) throws IOException {
    Double mean = null;
    Double sd = null;
    for (JsonCursor.Keys keys = in.keys("a prior", PRIOR); keys.next(); ) {
      if (keys.name().equals("mean")) {
        mean = in.rate("the prior's mean", parser);
      } else {
        sd = in.rate("the prior's sd", parser);
      }
    }
    if (mean == null || sd == null) {
      throw new BadInputException(
          "the prior has no '"
              + (mean == null ? "mean" : "sd")
              + "'; give both, as in {\"mean\": 100, \"sd\": 34}");
    }
    return new Estimate(mean, sd);
  }

  private void flows(JsonCursor in) throws IOException {
    in.requireList("'flows'");

    for (int count = 0; in.nextItem(); count++) {
      FileLimits.requireRoom("flow", count, limits.flows());
      flow(in);
    }
  }

  private void flow(JsonCursor in) throws IOException {
    String id = null;
    route.clear();
    double weight = 1;
    double alpha = 1;
    double min = 0;
    double max = Double.POSITIVE_INFINITY;
    Utility utility;
    try {
      for (JsonCursor.Keys keys = in.keys("a flow", FLOW); keys.next(); ) {
        switch (keys.name()) {
          case "id" -> id = in.id("the id");
          case "route" -> route(in);
          case "weight" -> weight = in.number("the weight");
          case "alpha" -> alpha = in.number("alpha");
          case "min" -> min = in.rate("min", parser);
          default -> max = RateParser.isUnbounded(in.text("max")) ? max : in.rate("max", parser);
        }
      }
      utility = new Utility(weight, alpha, min, max);
    } catch (BadInputException e) {
      throw named(e, "flow", id);
    }
    if (id == null) {
      throw new BadInputException("a flow has no id; add one, as in \"id\": \"video\"");
    }
    builder.flow(id, utility, route.toArray());
  }

  private void route(JsonCursor in) throws IOException {
    in.requireList("the route");
    while (in.nextItem()) {
      route.add(linkIds.require(in.id("a link of the route"), "add the link or correct the route"));
    }
  }

  private static BadInputException named(
      BadInputException error, String noun, @Nullable String id) {
    return id == null ? error : error.at(noun + " " + ErrorPhrases.quote(id));
  }
}
