package org.headroom.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A group, or one of its flows, as it takes part in splitting the group's weight.
 *
 * <p>At a route price p, a lone flow of weight w takes the rate x with x^α · p = w. A group's
 * weight is therefore a budget, which its members spend as {@code Σ (x^α · p)^(1/α) =
 * weight^(1/α)}. It is split by their weights, and what a member's bounds keep it from spending
 * goes to the others. Max-min works as α = 1 does, with the highest price on the route. If the
 * alphas in a group differ, the least is taken for the roots.
 */
final class GroupBudget {
  /** What is left to a member, of its usual part, when the others' minimums take the budget. */
  private static final double LEAST_PART = 1e-6;

  private final Map<String, GroupBudget> subgroups = new HashMap<>(0);
  private final List<GroupBudget> members = new ArrayList<>();
  private int flow = -1;
  private double weight;
  private double alpha = Double.POSITIVE_INFINITY;

  /** The weights of a lone flow that would take exactly this flow's min, and its max. */
  private double least;

  private double most;

  /** The weight with which each flow, alone, takes what it is due; null prices ignore bounds. */
  static double[] weights(Network network, @Nullable Values prices) {
    double[] weights = Values.tabulate(network.flowCount(), network::weight).toArray();
    GroupBudget all = new GroupBudget();
    for (int flow = 0; flow < weights.length; flow++) {
      Utility utility = network.utility(flow);
      if (utility.group() != null) {
        GroupBudget member = new GroupBudget();
        member.flow = flow;
        member.weight = utility.weight();
        member.alpha = utility.isMaxMin() ? 1 : utility.alpha();
        double price = prices == null ? 0 : routePrice(network, flow, prices);
        boolean bounded = prices != null && Double.isFinite(utility.max());
        member.least = Math.pow(utility.min(), member.alpha) * price;
        member.most =
            bounded ? Math.pow(utility.max(), member.alpha) * price : Double.POSITIVE_INFINITY;
        all.find(utility.group(), member.alpha).members.add(member);
      }
    }
    for (GroupBudget group : all.members) {
      group.takeRoots(group.alpha);
      group.spend(group.weight, group.alpha, weights);
    }
    return weights;
  }

  private static double routePrice(Network network, int flow, Values prices) {
    Incidence routes = network.routes();
    boolean highest = network.isMaxMin();
    double price = 0;
    for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
      double own = prices.get(routes.at(entry));
      price = highest ? Math.max(price, own) : price + own;
    }
    return price;
  }

  /** Where members disagree about their group's weight, the latest to join is right. */
  private GroupBudget find(Group group, double memberAlpha) {
    GroupBudget above = group.parent() == null ? this : find(group.parent(), memberAlpha);
    GroupBudget found = above.subgroups.computeIfAbsent(group.id(), id -> new GroupBudget());
    if (found.weight == 0) {
      above.members.add(found);
    }
    found.weight = group.weight();
    found.alpha = Math.min(found.alpha, memberAlpha);
    return found;
  }

  /** Turns weights into amounts that add up. A group's bounds are then the sums of its members'. */
  private void takeRoots(double degree) {
    weight = Math.pow(weight, 1 / degree);
    least = Math.pow(least, 1 / degree);
    most = Math.pow(most, 1 / degree);
    for (GroupBudget member : members) {
      member.takeRoots(degree);
      least += member.least;
      most += member.most;
    }
  }

  private void spend(double budget, double degree, double[] weights) {
    if (flow >= 0) {
      weights[flow] = Math.max(Double.MIN_NORMAL, Math.pow(budget, degree));
    } else {
      double level = level(budget);
      members.forEach(member -> member.spend(level * member.weight, degree, weights));
    }
  }

  /**
   * The budget per weight at which the members, within their bounds, spend it all. Where the bounds
   * rule that out, it goes on without a jump, so that prices and weights can settle together.
   */
  private double level(double budget) {
    double total = 0;
    double lowest = Double.POSITIVE_INFINITY;
    double highest = 0;
    for (GroupBudget member : members) {
      total += member.weight;
      lowest = Math.min(lowest, member.least / member.weight);
      highest = Math.max(highest, member.most / member.weight);
    }
    double level =
        budget >= most
            ? highest + (budget - most) / total
            : budget <= least ? lowest * budget / least : levelWithinBounds(budget);
    return Math.max(level, LEAST_PART * budget / total);
  }

  /** Each pass pins to their bounds those above them or those below, whichever are further out. */
  private double levelWithinBounds(double budget) {
    List<GroupBudget> free = members;
    double left = budget;
    while (true) {
      double level = left / free.stream().mapToDouble(member -> member.weight).sum();
      double excess = free.stream().mapToDouble(member -> member.excess(level)).sum();
      List<GroupBudget> rest = new ArrayList<>();
      for (GroupBudget member : free) {
        if (member.excess(level) * excess > 0) {
          left -= excess > 0 ? member.most : member.least;
        } else {
          rest.add(member);
        }
      }
      if (rest.isEmpty() || rest.size() == free.size()) {
        return level;
      }
      free = rest;
    }
  }

  /** By how much its part at this level passes its bounds; negative if it falls short. */
  private double excess(double level) {
    return level * weight - Math.max(least, Math.min(most, level * weight));
  }
}
