package org.headroom.topology;

import static org.headroom.text.ErrorPhrases.badInput;
import static org.headroom.text.ErrorPhrases.checkInput;
import static org.headroom.text.ErrorPhrases.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Group;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.SharingRules;
import org.headroom.text.DecodedText;
import org.headroom.text.FileLimits;
import org.headroom.text.IdIndex;
import org.headroom.text.JsonCursor;
import org.headroom.text.RateParser;

/** Reads a network file in one pass, or in two if its flows stand before its links. */
final class NetworkReader {
  private static final List<String> FILE =
      List.of(
          "format description nodes links groups flows services roundSeconds leaseSeconds"
              .split(" "));
  private static final List<String> LINK =
      List.of("id", "capacity", "prior", "max", "from", "to", "curve", "attributes");
  private static final List<String> PRIOR = List.of("mean", "sd");

  // The reader of the flows shares these.
  final InputLimits limits;
  final RateParser rates = new RateParser(true);
  final NetworkBuilder builder = Network.builder();
  final IdIndex linkIds = new IdIndex("link");

  private final MapLayoutReader layout;
  private final FlowReader flows = new FlowReader(this);
  private final GroupReader groups = new GroupReader();
  private final List<LinkSpec> links = new ArrayList<>();
  private final Map<String, Double> maxima = new LinkedHashMap<>();
  private final Map<String, Map<String, String>> attributes = new HashMap<>();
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
  }

  static NetworkFile read(DecodedText text, InputLimits limits) {
    DecodedText json = text.asJson();
    JsonCursor.requireAnyKey(json, List.of("format", "links", "flows", "nodes"));
    NetworkReader reader = new NetworkReader(limits);
    JsonCursor.readWhole(json, reader::file);
    checkInput(
        reader.hasFlows,
        "'flows' is missing; list them, as in [{\"id\": \"video\", \"route\": [\"a-b\"]}], or give []");
    if (reader.flowsComeFirst) {
      JsonCursor.readWhole(json, reader::flowsAlone);
    }
    return reader.finish();
  }

  private NetworkFile finish() {
    if (links.isEmpty()) {
      implicitLink(ImplicitLink.ID);
    }
    int shared = linkIds.find(ImplicitLink.ID);
    if (shared >= listedLinks) {
      links.set(shared, new LinkSpec(null, ImplicitLink.prior(rates.sawUnits())));
    }
    Map<String, Group> byId = groups.finish();
    builder.rules(new SharingRules(byId, maxima, flows.attributes, attributes));
    ServingOptions serving =
        new ServingOptions(services, roundSeconds, leaseSeconds, flows.listeners);
    MapLayout map = layout.finish();
    flows.finish(map, byId);
    return new NetworkFile(builder.build(), links, map, rates.sawUnits(), serving, description);
  }

  /** The number of the link for a flow that gives no route. The link is added if it is new. */
  int implicitLink(String id) {
    ImplicitLink.requireNoMap(layout.hasEnds());
    if (linkIds.find(id) >= 0) {
      return linkIds.find(id);
    }
    boolean directed = linkIds.find(ImplicitLink.UP) == 0 || linkIds.find(ImplicitLink.DOWN) == 0;
    if (listedLinks == 1 && (id.equals(ImplicitLink.ID) || !directed)) {
      return 0;
    }
    FileLimits.requireRoom("link", links.size(), limits.links());
    return add(id, new LinkSpec(null, null));
  }

  private int add(String id, LinkSpec link) {
    builder.link(id);
    links.add(link);
    return linkIds.add(id);
  }

  private void file(JsonCursor in) {
    for (String key : in.keys("a network file", FILE)) {
      switch (key) {
        case "format" -> requireFormat(in, NetworkFile.FORMAT);
        case "description" -> description = in.text("the description");
        case "nodes" -> in.forEachItem("'nodes'", count -> layout.node(in));
        case "links" -> in.forEachItem("'links'", count -> link(in));
        case "groups" -> in.forEachItem("'groups'", count -> groups.read(in, limits));
        case "services" -> services = texts(in, "a choice of service");
        case "roundSeconds" -> roundSeconds = seconds(in, key);
        case "leaseSeconds" -> leaseSeconds = seconds(in, key);
        default -> {
          hasFlows = true;
          flowsComeFirst = links.isEmpty();
          if (!flowsComeFirst) {
            in.forEachItem("'flows'", count -> flows.read(in, count));
          }
        }
      }
    }
  }

  private void flowsAlone(JsonCursor in) {
    for (String key : in.keys("a network file", FILE)) {
      if (key.equals("flows")) {
        in.forEachItem("'flows'", count -> flows.read(in, count));
      }
    }
  }

  /** Formats count from 1, and all up to the newest are read. */
  static void requireFormat(JsonCursor in, int newest) {
    double format = in.number("the format");
    if (format < 1 || format > newest || format != Math.rint(format)) {
      String cure = format > newest ? "use a newer Headroom" : "correct the number";
      throw badInput(
          "the format is %s, and this Headroom reads format %s; %s",
          RateParser.plain(format), newest, cure);
    }
  }

  private static OptionalDouble seconds(JsonCursor in, String key) {
    return OptionalDouble.of(
        BadInputException.requireBetween(key, in.number(key), 0, Double.POSITIVE_INFINITY));
  }

  /** An object whose keys are free, and whose values are each what is named. */
  static Map<String, String> texts(JsonCursor in, String what) {
    String object = quote(in.key());
    Map<String, String> texts = new TreeMap<>();
    for (String key : in.fields(object)) {
      if (!in.isNull() && texts.put(key, in.text(what)) != null) {
        throw badInput("%s has the key '%s' twice; keep one", object, key);
      }
    }
    return texts;
  }

  private void link(JsonCursor in) {
    FileLimits.requireRoom("link", listedLinks++, limits.links());
    String id = "";
    String from = "";
    String to = "";
    Double capacity = null;
    Estimate prior = null;
    String curve = "";
    Map<String, String> own = Map.of();
    Double max = null;
    try {
      for (String key : in.keys("a link", LINK)) {
        switch (key) {
          case "id" -> id = in.id("the id");
          case "from" -> from = in.id("'from'");
          case "to" -> to = in.id("'to'");
          case "prior" -> prior = prior(in);
          case "curve" -> curve = in.text("the curve");
          case "attributes" -> own = texts(in, "an attribute");
          case "max" -> max = RateParser.isUnbounded(in.text(key)) ? null : positive(in, key);
          default -> capacity = positive(in, "the capacity");
        }
      }
    } catch (BadInputException e) {
      throw id.isEmpty() ? e : e.at("link " + quote(id));
    }
    checkInput(!id.isEmpty(), "a link has no id; add one, as in \"id\": \"a-b\"");
    add(id, new LinkSpec(capacity, prior, curve));
    layout.link(id, from, to);
    attributes.put(id, own);
    if (max != null) {
      maxima.put(id, max);
    }
  }

  private double positive(JsonCursor in, String what) {
    return BadInputException.requirePositive(what, in.rate(what, rates));
  }

  private Estimate prior(JsonCursor in) {
    Map<String, Double> given = new HashMap<>();
    in.keys("a prior", PRIOR).forEach(key -> given.put(key, in.rate("the prior's " + key, rates)));
    Double mean = given.get("mean");
    Double sd = given.get("sd");
    if (mean == null || sd == null) {
      String missing = mean == null ? "mean" : "sd";
      throw badInput(
          "the prior has no '%s'; give both, as in {\"mean\": 100, \"sd\": 34}", missing);
    }
    return new Estimate(mean, sd);
  }
}
