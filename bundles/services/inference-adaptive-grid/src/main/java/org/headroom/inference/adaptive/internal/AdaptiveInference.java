package org.headroom.inference.adaptive.internal;

import java.util.Collections;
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
import org.jspecify.annotations.Nullable;

/** Runs the {@link LinkChains} against a window of rounds, and saves all that both hold. */
final class AdaptiveInference implements Inference {
  /** "ADP" and the format's version. */
  private static final long HEADER = 0x41445003;

  private final LinkChains links;
  private final FeedbackEstimator estimator = FeedbackEstimator.withFlowFalseAlarms();
  private final SmoothingWindow window;
  private final RevisionSchedule schedule;
  private @Nullable Observation newest;
  private int savedSize;

  AdaptiveInference(Context context, Knowledge start, LinkChains.Priors priors, int openRounds) {
    links = new LinkChains(start, priors, estimator, context::announce);
    window = new SmoothingWindow(links, estimator, () -> context.count("adaptive.unconverged", 1));
    context.saved().flatMap(StateInput::of).ifPresent(in -> restore(in, start.recent()));
    schedule = new RevisionSchedule(window, openRounds, links.rounds());
  }

  @Override
  public List<Belief> learn(List<Observation> fresh) {
    for (Observation round : fresh) {
      newest = round;
      schedule.learn(List.of(round));
      // With so short a window no revision comes, which is otherwise when priors are revised.
      if (window.size() < 2 && links.levelIsDue()) {
        links.replay(window.rounds(), round.network().peers());
      }
    }
    return links.beliefs();
  }

  /** The open rounds are about the old links, so their evidence is final. */
  @Override
  public boolean relink(Knowledge known, int[] before) {
    window.trim(0);
    links.relink(known, before);
    newest = null;
    return true;
  }

  @Override
  public List<Belief> converge(List<Observation> log) {
    // A log with grants is that of a live network, and leads to the beliefs that it had.
    if (log.stream().anyMatch(Observation::hasGrants)) {
      return learn(log);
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
    if (newest == null) {
      return new byte[0];
    }
    StateOutput out = new StateOutput(savedSize);
    out.whole(HEADER);
    out.whole(newest.network().linkIds().hashCode());
    out.whole(fingerprint(newest));
    out.whole(newest.network().flowIds().hashCode());
    out.whole(window.size());
    window.write(out);
    links.write(out);
    byte[] bytes = out.toBytes();
    savedSize = bytes.length;
    return bytes;
  }

  /**
   * Goes on exactly if no round has passed since the state was saved. After a spell under another
   * inference the open rounds are gone, so their evidence is final.
   */
  private void restore(StateInput in, List<Observation> recent) {
    if (in.whole() != HEADER || recent.isEmpty()) {
      return;
    }
    Observation last = recent.get(recent.size() - 1);
    if (in.whole() != last.network().linkIds().hashCode()) {
      return;
    }
    boolean unbroken = in.whole() == fingerprint(last);
    boolean sameFlows = in.whole() == last.network().flowIds().hashCode();
    int open = (int) in.whole();
    unbroken &= open <= recent.size();
    window.read(
        in,
        unbroken
            ? recent.subList(recent.size() - open, recent.size())
            : Collections.nCopies(open, last),
        sameFlows ? last.network().flowIds() : List.of());
    links.read(in, window.rounds());
    window.trim(unbroken ? open : 0);
    newest = last;
  }

  private static long fingerprint(Observation round) {
    return Objects.hash(round.network().flowIds(), round.loads());
  }
}
