package org.headroom.topology;

import static org.headroom.text.ErrorPhrases.badInput;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.formats.ReadingOptions;
import org.headroom.formats.TopologyFormat;
import org.headroom.text.DecodedText;
import org.headroom.text.RateParser;
import org.jspecify.annotations.Nullable;

/**
 * The content of a network file.
 *
 * @param links for each link of the network in order
 * @param units whether rates are written with units, in which case all numbers here are bit/s
 * @param description free text; empty if there is none
 */
public record NetworkFile(
    Network network,
    List<LinkSpec> links,
    MapLayout layout,
    boolean units,
    ServingOptions serving,
    String description) {
  /** The version of the format that is written, and the newest that is read. */
  public static final int FORMAT = 1;

  private static final String FORMATS =
      "a network file in JSON or YAML, which 'headroom convert' makes from a topology";

  public NetworkFile {
    links = List.copyOf(links);
    int ends = layout.ends().size();
    if (links.size() != network.linkCount() || (ends != 0 && ends != links.size())) {
      throw new IllegalArgumentException("the links and the layout must match the network");
    }
  }

  /** Reads JSON or YAML in any usual encoding. A live network wants {@link #withoutCapacities}. */
  public static NetworkFile parse(byte[] content, InputLimits limits) {
    DecodedText text = DecodedText.decode(content, limits.bytes(), FORMATS, note -> {});
    try {
      return NetworkReader.read(text, limits);
    } catch (BadInputException e) {
      boolean own = TopologyFormat.of(text, ReadingOptions.NONE) == TopologyFormat.NETWORK_FILE;
      throw own ? e : text.unreadFormat();
    }
  }

  /** Reads a rate such as {@code 2.5} or {@code 10 Gbps}, for a network with units or without. */
  public static double rate(String what, String text, boolean units) {
    return new RateParser(units).read(what, text);
  }

  public void writeJson(Writer out) throws IOException {
    write(out, false);
  }

  /** Writes YAML or JSON, and flushes it. */
  public void write(Writer out, boolean yaml) throws IOException {
    new NetworkWriter(this, network, out, yaml).write();
  }

  public NetworkFile withLinks(List<LinkSpec> changed) {
    return new NetworkFile(network, changed, layout, units, serving, description);
  }

  /** The flows that have {@code listen}, by id. */
  public Map<String, FlowListener> listeners() {
    return serving.listeners();
  }

  /** This file with a prior, chosen by the link's number, for each link that has none. */
  public NetworkFile withDefaultPriors(IntFunction<Estimate> priorOfLink) {
    return withEachLink(
        (link, number) ->
            link.prior() != null
                ? link
                : new LinkSpec(link.capacity(), priorOfLink.apply(number), link.curve()));
  }

  /** This file with each link as the change makes it from the link and its number, in order. */
  public NetworkFile withEachLink(BiFunction<LinkSpec, Integer, LinkSpec> change) {
    return withLinks(
        IntStream.range(0, links.size()).mapToObj(i -> change.apply(links.get(i), i)).toList());
  }

  public NetworkFile withoutCapacities() {
    return withLinks(links.stream().map(link -> new LinkSpec(null, link.prior())).toList());
  }

  /** This file with its expected capacity for each link that has none. */
  public NetworkFile withExpectedCapacities() {
    double[] expected = CapacityDefaults.expected(this);
    return withEachLink((link, i) -> new LinkSpec(expected[i], link.prior(), link.curve()));
  }

  /** The true capacities; it is bad input if a link has none. */
  public Values capacities() {
    return Values.tabulate(
        links.size(), link -> require(link, links.get(link).capacity(), "capacity", "100"));
  }

  /** The priors; it is bad input if a link has none, since a capacity may not stand in for one. */
  public List<Estimate> priors() {
    String example = "{\"mean\": 100, \"sd\": 34}";
    return IntStream.range(0, links.size())
        .mapToObj(link -> require(link, links.get(link).prior(), "prior", example))
        .toList();
  }

  private <T> T require(int link, @Nullable T value, String key, String example) {
    if (value == null) {
      String id = network.linkIds().get(link);
      throw badInput("link '%s' has no %s; add one, as in \"%s\": %s", id, key, key, example);
    }
    return value;
  }
}
