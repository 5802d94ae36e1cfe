package org.headroom.inference.adaptive.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.headroom.api.Belief;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Observation;
import org.headroom.api.service.Context;
import org.headroom.api.service.Diagnosis;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Knowledge;
import org.headroom.inference.feedback.internal.FeedbackEstimator;
import org.headroom.inference.feedback.internal.RevisionSchedule;
import org.headroom.inference.feedback.internal.SmoothingWindow;
import org.headroom.inference.feedback.internal.StateInput;
import org.headroom.inference.feedback.internal.StateOutput;

/** Runs the {@link LinkChains} against a window of rounds, and saves all that both hold. */
final class AdaptiveInference implements Inference {
  /** "ADP" and the format's version. */
  private static final long HEADER = 0x41445002;

  private final LinkChains links;
  private final FeedbackEstimator estimator = FeedbackEstimator.withFlowFalseAlarms();
  private final SmoothingWindow window;
  private final RevisionSchedule schedule;
  private int savedSize;

  AdaptiveInference(Context context, Knowledge start, LinkChains.Priors priors, int openRounds) {
    links = new LinkChains(start, priors, estimator);
    window = new SmoothingWindow(links, estimator, () -> context.count("adaptive.unconverged", 1));
    context.saved().flatMap(StateInput::of).ifPresent(in -> restore(in, start.recent()));
    schedule = new RevisionSchedule(window, openRounds, links.rounds());
  }

  @Override
  public List<Belief> learn(List<Observation> fresh) {
    for (Observation round : fresh) {
      schedule.learn(List.of(round));
      // With so short a window no revision comes, which is otherwise when priors are revised.
      if (window.size() < 2 && links.levelIsDue()) {
        links.replay(window.rounds());
      }
    }
    return links.beliefs();
  }

  @Override
  public List<Belief> converge(List<Observation> log) {
    if (log.stream().allMatch(round -> round.granted().equals(round.rates()))) {
      // Without grants no shortfall can show, so rates are taken for what was sent.
      links.assumeSentRates();
    }
    schedule.converge(log);
    return links.beliefs();
  }

  @Override
  public Optional<CongestionCurve> curve() {
    return Optional.of(links.model().curve());
  }

  @Override
  public Optional<Diagnosis> diagnosis() {
    return Optional.of(links.diagnosis());
  }

  @Override
  public byte[] save() {
    if (links.rounds() == 0) {
      return new byte[0];
    }
    StateOutput out = new StateOutput(savedSize);
    out.whole(HEADER);
    out.whole(fingerprint(links.newest()));
    out.whole(window.size());
    window.write(out);
    links.write(out);
    byte[] bytes = out.toBytes();
    savedSize = bytes.length;
    return bytes;
  }

  /** A state fits only the observations that it was saved with; otherwise the beliefs must do. */
  private void restore(StateInput in, List<Observation> recent) {
    if (in.whole() != HEADER
        || recent.isEmpty()
        || in.whole() != fingerprint(recent.get(recent.size() - 1))) {
      return;
    }
    int closed = recent.size() - (int) in.whole();
    if (closed >= 0) {
      window.read(
          in, recent.subList(closed, recent.size()), recent.get(recent.size() - 1).network());
      links.read(in, window.rounds());
    }
  }

  private static long fingerprint(Observation round) {
    return Objects.hash(round.network().linkIds(), round.network().flowIds(), round.loads());
  }
}
