package org.headroom.controller;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Prior;
import org.headroom.controller.ControllerSnapshot.Learnt;

/** Turns the user's estimates into priors. A link that has carried traffic keeps what it has. */
final class PriorStage {
  final ServiceSlot<List<Belief>> slot;
  private List<String> links;
  private List<Estimate> estimates;

  PriorStage(ServiceSupervisor supervisor, ControllerSetup setup) {
    links = setup.network().linkIds();
    estimates = setup.estimates();
    slot =
        supervisor.slot(Prior.Factory.class, (factory, context) -> priors(factory.create(context)));
  }

  /** The ids of the user's links. */
  List<String> links() {
    return links;
  }

  Learnt nothingLearnt() {
    return new Learnt(
        slot.instance(), slot.instance(), Values.zeros(links.size()), List.of(), List.of());
  }

  void use(List<String> newLinks, List<Estimate> newEstimates) {
    links = newLinks;
    estimates = newEstimates;
    slot.restart(false);
    slot.refresh();
  }

  /** What was learnt on the links of another network, by id. Its rounds and its map are gone. */
  Learnt carryOver(Learnt learnt, Network before) {
    List<Belief> priors = new ArrayList<>(slot.instance());
    List<Belief> beliefs = new ArrayList<>(priors);
    double[] peaks = new double[links.size()];
    for (int link = 0; link < peaks.length; link++) {
      int old = before.link(links.get(link));
      if (old >= 0 && learnt.peakLoads().get(old) > 0) {
        priors.set(link, learnt.priors().get(old));
        beliefs.set(link, learnt.beliefs().get(old));
        peaks[link] = learnt.peakLoads().get(old);
      }
    }
    return new Learnt(priors, beliefs, Values.of(peaks), List.of(), List.of());
  }

  /**
   * What was learnt, with today's priors for the links that have carried nothing, if they differ.
   */
  Optional<Learnt> adopt(Learnt learnt) {
    List<Belief> priors = new ArrayList<>(learnt.priors());
    List<Belief> beliefs = new ArrayList<>(learnt.beliefs());
    for (int link = 0; link < links.size(); link++) {
      Belief offered = slot.instance().get(link);
      if (learnt.peakLoads().get(link) == 0 && !offered.equals(priors.get(link))) {
        priors.set(link, offered);
        beliefs.set(link, offered);
      }
    }
    return priors.equals(learnt.priors())
        ? Optional.empty()
        : Optional.of(learnt.withBeliefs(priors, beliefs));
  }

  private List<Belief> priors(Prior service) {
    return IntStream.range(0, links.size())
        .mapToObj(
            link ->
                ContractViolation.belief(
                    service.belief(links.get(link), estimates.get(link)), links.get(link)))
        .toList();
  }
}
