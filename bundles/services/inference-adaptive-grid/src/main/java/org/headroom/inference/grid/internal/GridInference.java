package org.headroom.inference.grid.internal;

import java.util.List;
import org.headroom.api.Belief;
import org.headroom.api.Observation;
import org.headroom.api.service.Context;
import org.headroom.api.service.Inference;
import org.headroom.inference.feedback.internal.CapacityModel;
import org.headroom.inference.feedback.internal.FeedbackEstimator;
import org.headroom.inference.feedback.internal.FeedbackEstimatorCodec;
import org.headroom.inference.feedback.internal.RevisionSchedule;
import org.headroom.inference.feedback.internal.RoundMessages;
import org.headroom.inference.feedback.internal.SmoothingWindow;

/** Runs each link's {@link CapacityHmm} against a window of rounds. */
final class GridInference implements Inference, CapacityModel {
  private final List<CapacityHmm> chains;
  private final FeedbackEstimator estimator;
  private final RevisionSchedule schedule;

  GridInference(
      List<CapacityHmm> chains, FeedbackEstimator estimator, int liveRounds, Context context) {
    this.chains = chains;
    this.estimator = estimator;
    SmoothingWindow window =
        new SmoothingWindow(this, estimator, () -> context.count("grid.unconverged", 1));
    schedule = new RevisionSchedule(window, liveRounds, 0);
  }

  @Override
  public List<Belief> learn(List<Observation> fresh) {
    schedule.learn(fresh);
    return beliefs();
  }

  @Override
  public List<Belief> converge(List<Observation> log) {
    schedule.converge(log);
    return beliefs();
  }

  @Override
  public byte[] save() {
    return FeedbackEstimatorCodec.write(estimator);
  }

  @Override
  public void predict(RoundMessages round, double detection) {
    chains.forEach(chain -> chain.predict(round, detection));
  }

  @Override
  public void absorb(List<RoundMessages> open) {
    chains.forEach(chain -> chain.absorb(open.get(open.size() - 1)));
  }

  @Override
  public void smooth(List<RoundMessages> open) {
    chains.forEach(chain -> chain.smooth(open));
  }

  @Override
  public void replay(List<RoundMessages> open) {
    chains.forEach(chain -> chain.replay(open));
  }

  @Override
  public void close(RoundMessages oldest) {
    chains.forEach(chain -> chain.close(oldest));
  }

  private List<Belief> beliefs() {
    return chains.stream().map(CapacityHmm::belief).toList();
  }
}
