package org.headroom.simulator.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.api.CongestionCurve;
import org.headroom.api.service.CongestionModel;
import org.headroom.api.service.Context;
import org.headroom.api.simulation.World;
import org.jspecify.annotations.Nullable;

/** The congestion curves that links follow in place of the simulator's own. */
final class TrueCurves {
  private final @Nullable CongestionCurve[] curves;

  /** The shared choice is for the links that have none of their own, and may be empty. */
  TrueCurves(Context context, World start, String shared) {
    List<String> links = start.network().linkIds();
    Map<String, CongestionCurve> byChoice = new HashMap<>();
    curves = new CongestionCurve[links.size()];
    for (int link = 0; link < curves.length; link++) {
      String choice = start.curves().getOrDefault(links.get(link), shared);
      try {
        if (!choice.isEmpty()) {
          curves[link] = byChoice.computeIfAbsent(choice, name -> curve(context, name));
        }
      } catch (BadInputException e) {
        throw e.at("the curve of link '" + links.get(link) + "'");
      }
    }
  }

  private static CongestionCurve curve(Context context, String choice) {
    return CongestionCurve.of(
        context.factory(CongestionModel.Factory.class, choice).create(context)::logOdds);
  }

  /** Null for a link that follows the simulator's own. */
  @Nullable CongestionCurve of(int link) {
    return curves[link];
  }
}
