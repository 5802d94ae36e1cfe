package org.headroom.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Plan;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Situation;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** What every {@link Policy} must do. */
@ConsumerType
public abstract class PolicyContract extends ServiceContract<Policy.Factory> {
  private static final int LINKS = 9;

  private final Network network = Samples.network(LINKS, 45, 1);
  private final List<Situation> story = story(network, Samples.priors(network));

  protected PolicyContract() {}

  @Test
  void plansEveryRoundFromTheFirst() {
    follow(create(), story);
  }

  @Test
  void plansFromBeliefsThatAreNotLognormal() {
    follow(create(), story(network, Samples.histograms(network)));
  }

  @Test
  void plansInAnyUnit() {
    for (double unit : new double[] {1e-5, 1e10}) {
      Belief belief = LogNormal.of(new Estimate(unit, unit / 3));
      Knowledge known = Knowledge.initial(Samples.CURVE, Collections.nCopies(LINKS, belief));
      follow(create(), List.of(Samples.firstRound(network, known)));
    }
  }

  @Test
  void takesOverInTheMiddleOfARun() {
    follow(create(), story.subList(4, story.size()));
  }

  @Test
  void followsFlowsThatComeAndGo() {
    Policy policy = create();
    follow(policy, story);
    Situation last = story.get(story.size() - 1);
    for (int flows : new int[] {2, 0, 60}) {
      Network now = Samples.network(LINKS, flows, 1);
      Situation changed =
          new Situation(
              last.round(), now, last.knowledge(), Allocation.idle(now), last.consensus(), 1);
      follow(policy, List.of(changed));
    }
  }

  @Test
  void drawsOnlyOnTheSeedItIsGiven() {
    assertEquals(follow(create(), story), follow(create(), story));
  }

  @Test
  void goesOnFromWhatItSaved() {
    Policy first = create();
    follow(first, story.subList(0, 4));
    Policy second = factory().create(context().withSaved(first.save()));
    List<Situation> rest = story.subList(4, story.size());
    Checks.close(
        "the plan", follow(first, rest).values(), follow(second, rest).values(), tolerance());
  }

  @Test
  void startsAfreshFromBytesThatItCannotUse() {
    List<Situation> some = story.subList(0, 2);
    Plan fresh = follow(create(), some);
    for (byte[] foreign : FOREIGN_STATES) {
      assertEquals(fresh, follow(factory().create(context().withSaved(foreign)), some));
    }
  }

  @TestFactory
  Stream<DynamicTest> partsPlanWhatTheWholePlans() {
    Values whole = follow(create(), story).values();
    return overParts(
        network,
        part -> {
          Plan own = follow(create(), story.stream().map(part::cut).toList());
          Values share = own instanceof Plan.Rates ? part.flows(whole) : part.links(whole);
          Checks.close("the plan", share, own.values(), tolerance());
        });
  }

  private Policy create() {
    return factory().create(context());
  }

  /** Checks the plan for each situation, and returns the last. */
  private static Plan follow(Policy policy, List<Situation> situations) {
    List<Plan> plans = new ArrayList<>();
    for (Situation now : situations) {
      Plan plan = policy.plan(now);
      if (plan instanceof Plan.Rates) {
        Checks.notNegative("rates", now.network().flowCount(), plan.values());
      } else {
        Checks.positive("capacities", now.network().linkCount(), plan.values());
      }
      plans.add(plan);
    }
    return plans.get(plans.size() - 1);
  }

  /** A fixed run in which the beliefs narrow, and every third link is slack. */
  private static List<Situation> story(Network network, Knowledge start) {
    Values truth = Samples.capacities(network, 2);
    List<Observation> log = Samples.log(network, truth, 6, 3);
    Values prices = Values.tabulate(LINKS, link -> link % 3 * 0.02);
    List<Situation> story = new ArrayList<>(List.of(Samples.firstRound(network, start)));
    for (int round = 1; round <= log.size(); round++) {
      List<Belief> beliefs = new ArrayList<>(start.beliefs());
      for (int link = 0; link < round; link++) {
        beliefs.set(link, LogNormal.of(new Estimate(truth.get(link), 20.0 / (round - link))));
      }
      Observation seen = log.get(round - 1);
      Knowledge known =
          new Knowledge(start.curve(), start.priors(), beliefs, log.subList(0, round));
      Allocation inForce = new Allocation(seen.rates(), prices, seen.loads());
      story.add(new Situation(round, network, known, inForce, new CentralSort(), 1000L * round));
    }
    return story;
  }
}
