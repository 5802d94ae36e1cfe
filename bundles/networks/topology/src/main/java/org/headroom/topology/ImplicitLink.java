package org.headroom.topology;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.net.URI;
import java.util.Locale;
import org.headroom.api.Estimate;
import org.jspecify.annotations.Nullable;

/** The link that is added for flows that give no route. */
public final class ImplicitLink {
  public static final String ID = "shared";
  static final String UP = "uplink";
  static final String DOWN = "downlink";

  private ImplicitLink() {}

  /** For a port of the proxy. Each direction, and each target's server, has a link of its own. */
  public static String ofPort(@Nullable URI target, boolean down) {
    if (target == null) {
      return down ? DOWN : UP;
    }
    String server = target.getAuthority().toLowerCase(Locale.ROOT).replaceFirst(":(80|443)$", "");
    return server.replaceAll("[^\\w.-]", "-");
  }

  /** A first guess at a home line, in bit/s or else in Mbit/s. */
  public static Estimate prior(boolean units) {
    return units ? new Estimate(50e6, 50e6) : new Estimate(50, 50);
  }

  /** A link without ends would have no place on a map. */
  public static void requireNoMap(boolean mapped) {
    checkInput(!mapped, "it has no route, and the links have 'from' and 'to'; give its 'route'");
  }
}
