package org.headroom.cluster.internal.plugins;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.controller.Catalog;
import org.headroom.controller.Kind;
import org.headroom.controller.Offer;

/** What a client wants a member to have. It travels, so it is a plain class of maps. */
public final class Needs {
  /** The digest of a library of the distribution, whose name and version say enough. */
  static final String ANY = "";

  private final HashMap<String, String> digests;
  private final HashMap<String, String> services;
  private final HashMap<String, byte[]> jars;

  Needs(Map<String, String> digests, Map<String, String> services, Map<String, byte[]> jars) {
    this.digests = new HashMap<>(digests);
    this.services = new HashMap<>(services);
    this.jars = new HashMap<>(jars);
  }

  /** Such as {@code policy greedy}. */
  public static String name(Offer offer) {
    return offer.kind() + " " + offer.name();
  }

  /** The key under which a member objects to a service's bundle. */
  public static String bundle(Offer offer) {
    return Jars.name(offer);
  }

  /** What each service of a catalog stands for: its bundle and its installed settings. */
  static Map<String, String> services(Catalog catalog) {
    Map<String, String> services = new TreeMap<>();
    for (Offer offer : offers(catalog)) {
      services.put(
          name(offer),
          Jars.name(offer)
              + (offer.configured().isEmpty() ? "" : " with " + new TreeMap<>(offer.configured())));
    }
    return services;
  }

  static List<Offer> offers(Catalog catalog) {
    return Arrays.stream(Kind.values()).flatMap(kind -> catalog.offers(kind).stream()).toList();
  }

  /** By bundle. */
  Map<String, String> digests() {
    return digests;
  }

  Map<String, String> services() {
    return services;
  }

  /** By bundle; only those that the member asked for. */
  Map<String, byte[]> jars() {
    return jars;
  }
}
