package org.headroom.policy.meanfield.internal;

import static org.headroom.api.BadInputException.requireBetween;

import java.util.Map;
import java.util.function.BiFunction;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.api.Values;
import org.headroom.policy.meanfield.internal.MeanLink.Aim;
import org.headroom.policy.meanfield.internal.StrategyGrid.Strategy;
import org.osgi.service.component.annotations.Component;

/**
 * Shows the mean-field model to other bundles, in types that need no import from this one.
 *
 * <p>The question gives {@code mean}, {@code variance}, {@code hops}, {@code neighbours} and {@code
 * gamma}, and any of {@code alpha}, {@code pA} and {@code pB}; those left out are searched as the
 * policy does. The answer has all three, with their {@code expectedVariance} and {@code objective}.
 */
@Component(service = BiFunction.class, property = "headroom.model=mean-field")
public final class MeanFieldSurface
    implements BiFunction<CongestionCurve, Map<String, Double>, Map<String, Double>> {
  private static final double INSIDE = 1e-9;

  @Override
  public Map<String, Double> apply(CongestionCurve curve, Map<String, Double> question) {
    double any = Double.POSITIVE_INFINITY;
    Estimate prior =
        new Estimate(
            given(question, "mean", 0, any), Math.sqrt(given(question, "variance", 0, any)));
    MeanField model =
        new MeanField(
            new MeanLink(curve, LogNormal.of(prior)),
            given(question, "hops", 1, any),
            given(question, "neighbours", 1, any),
            given(question, "gamma", 0, 1 - INSIDE));
    StrategyGrid free = StrategyGrid.of(curve, model.hops());
    Strategy best =
        new StrategyGrid(
                axis(question, "alpha", 0, free.shares()),
                axis(question, "pA", INSIDE, free.probeRisks()),
                axis(question, "pB", INSIDE, free.quietRisks()))
            .best(model);
    Aim probe = model.link().aim(best.probeRisk());
    Aim quiet = model.link().aim(best.quietRisk());
    return Map.of(
        "alpha", best.share(),
        "pA", best.probeRisk(),
        "pB", best.quietRisk(),
        "expectedVariance", model.expectedVariance(best.share(), probe, quiet),
        "objective", model.objective(best.share(), probe, quiet));
  }

  private static Values axis(
      Map<String, Double> question, String name, double margin, Values free) {
    return question.containsKey(name) ? Values.of(given(question, name, margin, 1 - margin)) : free;
  }

  private static double given(Map<String, Double> question, String name, double low, double high) {
    return requireBetween(name, question.getOrDefault(name, Double.NaN), low, high);
  }
}
