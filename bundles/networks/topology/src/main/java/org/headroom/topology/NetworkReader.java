package org.headroom.topology;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.SharingRules;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.FileLimits;
import org.headroom.text.IdIndex;
import org.headroom.text.JsonCursor;
import org.headroom.text.RateParser;

/** Reads a network file in one pass, or in two if its flows stand before its links. */
final class NetworkReader {
  private static final List<String> FILE =
      List.of(
          "format",
          "description",
          "nodes",
          "links",
          "groups",
          "flows",
          "services",
          "roundSeconds",
          "leaseSeconds");
  private static final List<String> LINK =
      List.of("id", "capacity", "prior", "max", "from", "to", "curve", "attributes");
  private static final List<String> PRIOR = List.of("mean", "sd");
  private final InputLimits limits;
  private final RateParser parser = new RateParser(true);
  private final NetworkBuilder builder = Network.builder();
  private final MapLayoutReader layout;
  private final FlowReader flows;
  private final GroupReader groups = new GroupReader();
  private final List<LinkSpec> links = new ArrayList<>();
  private final Map<String, Double> maxima = new LinkedHashMap<>();
  private final Map<String, Map<String, String>> attributes = new HashMap<>();
  private final IdIndex linkIds = new IdIndex("link");
  private Map<String, String> services = Map.of();
  private String description = "";
  private OptionalDouble roundSeconds = OptionalDouble.empty();
  private OptionalDouble leaseSeconds = OptionalDouble.empty();

  private boolean flowsComeFirst;
  private boolean hasFlows;
  private int listedLinks;

  private NetworkReader(InputLimits limits) {
    this.limits = limits;
    this.layout = new MapLayoutReader(limits);
    this.flows = new FlowReader(limits, parser, linkIds, builder, this::implicitLink);
  }

  static NetworkFile read(DecodedText text, InputLimits limits) {
    DecodedText json = text.asJson();
    JsonCursor.requireAnyKey(json, List.of("format", "links", "flows", "nodes"));
    NetworkReader reader = JsonCursor.read(json, new NetworkReader(limits)::file);

    if (!reader.hasFlows) {
      throw new BadInputException(
          "'flows' is missing; list them, as in [{\"id\": \"video\", \"route\": [\"a-b\"]}], or give []");
    }
    if (reader.flowsComeFirst) {
      JsonCursor.read(json, reader::flowsAlone);
    }
    if (reader.links.isEmpty()) {
      reader.implicitLink(ImplicitLink.ID);
    }
    int shared = reader.linkIds.find(ImplicitLink.ID);
    if (shared >= reader.listedLinks) {
      reader.links.set(shared, new LinkSpec(null, ImplicitLink.prior(reader.parser.sawUnits())));
    }
    SharingRules rules =
        new SharingRules(
            reader.groups.finish(), reader.maxima, reader.flows.attributes(), reader.attributes);
    reader.builder.rules(rules);
    MapLayout layout = reader.layout.finish();
    NetworkFile file = reader.build(layout);
    if (!reader.flows.needsRouting()) {
      return file;
    }
    reader.flows.route(RoutableLinks.of(file), rules.groups());
    return reader.build(layout);
  }

  /** The number of the link for a flow that gives no route. The link is added if it is new. */
  private int implicitLink(String id) {
    ImplicitLink.requireNoMap(layout.hasEnds());
    if (linkIds.find(id) >= 0) {
      return linkIds.find(id);
    }
    boolean directed = linkIds.find(ImplicitLink.UP) == 0 || linkIds.find(ImplicitLink.DOWN) == 0;
    if (listedLinks == 1 && (id.equals(ImplicitLink.ID) || !directed)) {
      return 0;
    }
    FileLimits.requireRoom("link", links.size(), limits.links());
    builder.link(id);
    links.add(new LinkSpec(null, null));
    return linkIds.add(id);
  }

  private NetworkFile build(MapLayout map) {
    return new NetworkFile(
        builder.build(),
        links,
        map,
        parser.sawUnits(),
        new ServingOptions(services, roundSeconds, leaseSeconds, flows.listeners()),
        description);
  }

  private NetworkReader file(JsonCursor in) throws IOException {
    for (JsonCursor.Keys keys = in.keys("a network file", FILE); keys.next(); ) {
      switch (keys.name()) {
        case "format" -> requireFormat(in, NetworkFile.FORMAT);
        case "description" -> description = in.text("the description");
        case "nodes" -> layout.nodes(in);
        case "links" -> links(in);
        case "groups" -> groups.read(in, limits);
        case "services" -> services = texts(in, "a choice of service");
        case "roundSeconds" -> roundSeconds = seconds(in, keys.name());
        case "leaseSeconds" -> leaseSeconds = seconds(in, keys.name());
        default -> {
          hasFlows = true;
          flowsComeFirst = links.isEmpty();
          if (flowsComeFirst) {
            in.skip();
          } else {
            flows.read(in);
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
        flows.read(in);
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

  /** An object whose keys are free, and whose values are each what is named. */
  static Map<String, String> texts(JsonCursor in, String what) throws IOException {
    String object = ErrorPhrases.quote(in.key());
    in.requireObject(object);
    Map<String, String> texts = new TreeMap<>();
    while (in.nextField()) {
      if (!in.isNull() && texts.put(in.key(), in.text(what)) != null) {
        throw new BadInputException(
            object + " has the key " + ErrorPhrases.quote(in.key()) + " twice; keep one");
      }
    }
    return texts;
  }

  private void links(JsonCursor in) throws IOException {
    in.requireList("'links'");
    while (in.nextItem()) {
      FileLimits.requireRoom("link", links.size(), limits.links());
      link(in);
    }
    listedLinks = links.size();
  }

  private void link(JsonCursor in) throws IOException {
    String id = null;
    String from = null;
    String to = null;
    Double capacity = null;
    Estimate prior = null;
    String curve = "";
    Map<String, String> own = Map.of();
    double max = Double.POSITIVE_INFINITY;
    try {
      for (JsonCursor.Keys keys = in.keys("a link", LINK); keys.next(); ) {
        switch (keys.name()) {
          case "id" -> id = in.id("the id");
          case "from" -> from = in.id("'from'");
          case "to" -> to = in.id("'to'");
          case "prior" -> prior = prior(in);
          case "curve" -> curve = in.text("the curve");
          case "attributes" -> own = texts(in, "an attribute");
          case "max" ->
              max =
                  RateParser.isUnbounded(in.text("max"))
                      ? max
                      : BadInputException.requirePositive("max", in.rate("max", parser));
          default ->
              capacity =
                  BadInputException.requirePositive(
                      "the capacity", in.rate("the capacity", parser));
        }
      }
    } catch (BadInputException e) {
      throw id == null ? e : e.at("link " + ErrorPhrases.quote(id));
    }
    if (id == null) {
      throw new BadInputException("a link has no id; add one, as in \"id\": \"a-b\"");
    }
    builder.link(id);
    layout.link(id, from, to);
    linkIds.add(id);
    links.add(new LinkSpec(capacity, prior, curve));
    attributes.put(id, own);
    if (Double.isFinite(max)) {
      maxima.put(id, max);
    }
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
}
