package org.headroom.proxy.internal.quota;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the endpoints within a quota that have one of their own, which no header names. When a job
 * that calls several is refused at one, only that one is stopped, and the others get its turns. If
 * they are then refused as well, it was the common quota after all.
 */
final class EndpointQuotas {
  private static final int MOST_ON_TRIAL = 3;

  /** A trial is won by so many answers, or by a few at a pace well above the refused one. */
  private static final int ANSWERS = 150;

  private static final int FEW_ANSWERS = 20;
  private static final double WELL_ABOVE = 1.3;

  /** A lost trial costs refusals, so each waits for this many times as many as the one before. */
  private static final int PATIENCE = 4;

  private final Quota common;
  private final Map<String, Quota> apart = new Recent<>();
  private final List<String> onTrial = new ArrayList<>();
  private double refusedPace;
  private int answers;
  private double patience = 1;
  private double refusalsToWait;

  EndpointQuotas(Quota common) {
    this.common = common;
  }

  @Nullable Quota of(ApiPath endpoint) {
    return endpoint.find(apart);
  }

  Quota setApart(String scope) {
    return apart.computeIfAbsent(scope, common::part);
  }

  /** A request that counts only against the common quota has passed. */
  void served(Departure request) {
    int needed = request.pace() > WELL_ABOVE * refusedPace ? FEW_ANSWERS : ANSWERS;
    if (!onTrial.isEmpty() && ++answers >= needed) {
      onTrial.clear();
      patience = 1;
    }
  }

  /**
   * Returns the quota to stop for a refusal.
   *
   * @param recent the job's latest calls
   */
  Quota blame(ApiPath endpoint, Departure request, List<ApiPath> recent) {
    Quota known = of(endpoint);
    if (known != null) {
      return known;
    }
    if (!common.brake().isNews(request) || refusalsToWait-- > 0) {
      return common;
    }
    List<ApiPath> rest = recent.stream().filter(other -> of(other) == null).toList();
    for (String scope : endpoint.scopes()) {
      long within = rest.stream().filter(other -> other.scopes().contains(scope)).count();
      // A scope that was called only once may be a name in the place of an id.
      if (within > 1 && within < rest.size() && onTrial.size() < MOST_ON_TRIAL) {
        onTrial.add(scope);
        refusedPace = request.pace();
        answers = 0;
        return setApart(scope);
      }
    }
    if (!onTrial.isEmpty()) {
      onTrial.forEach(apart::remove);
      onTrial.clear();
      patience *= PATIENCE;
      refusalsToWait = patience;
    }
    return common;
  }
}
