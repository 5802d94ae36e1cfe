package org.headroom.topology;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.formats.ReadingOptions;
import org.headroom.formats.TopologyFormat;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.RateParser;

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
    return read(DecodedText.decode(content, limits.bytes(), FORMATS, note -> {}), limits);
  }

  private static NetworkFile read(DecodedText text, InputLimits limits) {
    try {
      return NetworkReader.read(text, limits);
    } catch (BadInputException e) {
      boolean own = TopologyFormat.of(text, ReadingOptions.NONE) == TopologyFormat.NETWORK_FILE;
      throw own ? e : text.unreadFormat();
    }
  }

  /**
   * Reads a rate as a file would give it, such as {@code 2.5} or {@code 10 Gbps}, for this network.
   */
  public static double rate(String what, String text, boolean units) {
    return new RateParser(units).read(what, text);
  }

  public void writeJson(Writer out) throws IOException {
    new NetworkWriter(this, out, false).write();
  }

  public void writeYaml(Writer out) throws IOException {
    new NetworkWriter(this, out, true).write();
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
    List<LinkSpec> filled = new ArrayList<>();
    for (LinkSpec link : links) {
      filled.add(
          link.prior() != null
              ? link
              : new LinkSpec(link.capacity(), priorOfLink.apply(filled.size()), link.curve()));
    }
    return withLinks(filled);
  }

  public NetworkFile withoutCapacities() {
    return withLinks(links.stream().map(link -> new LinkSpec(null, link.prior())).toList());
  }

  /** This file with its expected capacity for each link that has none. */
  public NetworkFile withExpectedCapacities() {
    return withLinks(CapacityDefaults.filled(this));
  }

  /** The true capacities; it is bad input if a link has none. */
  public Values capacities() {
    double[] capacities = new double[links.size()];
    for (int link = 0; link < capacities.length; link++) {
      Double capacity = links.get(link).capacity();
      if (capacity == null) {
        throw lacks(link, "capacity", "100");
      }
      capacities[link] = capacity;
    }
    return Values.of(capacities);
  }

  /** The priors; it is bad input if a link has none, since a capacity may not stand in for one. */
  public List<Estimate> priors() {
    List<Estimate> priors = new ArrayList<>(links.size());
    for (int link = 0; link < links.size(); link++) {
      Estimate prior = links.get(link).prior();
      if (prior == null) {
        throw lacks(link, "prior", "{\"mean\": 100, \"sd\": 34}");
      }
      priors.add(prior);
    }
    return priors;
  }

  private BadInputException lacks(int link, String key, String example) {
    return new BadInputException(
        "link %s has no %s; add one, as in \"%s\": %s"
            .formatted(ErrorPhrases.quote(network.linkIds().get(link)), key, key, example));
  }
}
