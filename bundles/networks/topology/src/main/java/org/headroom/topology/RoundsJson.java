package org.headroom.topology;

import static org.headroom.text.ErrorPhrases.badInput;
import static org.headroom.text.ErrorPhrases.checkInput;
import static org.headroom.text.ErrorPhrases.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.headroom.api.BadInputException;
import org.headroom.api.Facts;
import org.headroom.api.Group;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.text.FileLimits;
import org.headroom.text.Flags;
import org.headroom.text.Ids;
import org.headroom.text.JsonCursor;
import org.headroom.text.RateParser;

/** Reads rounds from JSON Lines. */
record RoundsJson(JsonCursor in, RateParser parser, InputLimits limits, NumberedRound round) {
  /** Format 1 has no facts, grants or utilities. */
  static final int FORMAT = 2;

  private static final List<String> KEYS =
      List.of(
          ("rates congested round assumed left routes format utilities"
                  + " sent backlogged certain limit lag values granted")
              .split(" "));
  private static final List<String> UTILITY = List.of("weight", "alpha", "min", "max", "group");
  private static final int LONGEST_LAG = 100;

  /** Reads rounds that follow each other, with or without a list around them. */
  static void readAll(
      JsonCursor in, Network network, RateParser rates, Consumer<NumberedRound> rounds) {
    LongHashSet numbers = new LongHashSet();
    for (boolean more = !in.isList() || in.nextItem(); more; more = in.nextItem()) {
      NumberedRound round = new NumberedRound(network);
      new RoundsJson(in, rates, InputLimits.FILES, round).read();
      round.number.ifPresent(
          n -> checkInput(numbers.add(n), "round %s comes twice; keep one, or renumber them", n));
      rounds.accept(round);
    }
  }

  void read() {
    boolean hasRates = false;
    for (String key : in.keys("a round", KEYS)) {
      hasRates |= key.equals("rates");
      String what = quote(key);
      switch (key) {
        case "format" -> NetworkReader.requireFormat(in, FORMAT);
        case "round" -> round.number = OptionalLong.of(number(in.number("the round")));
        case "rates" -> byFlow(what, id -> round.addRate(round.reported, id, rate()));
        case "assumed" -> byFlow(what, id -> round.addRate(round.assumed, id, rate()));
        case "granted" -> byFlow(what, id -> round.grants.put(round.flow(id), rate()));
        case "routes" -> byFlow(what, this::route);
        case "utilities" -> byFlow(what, id -> round.utilities.put(id, utility()));
        case "sent" -> facts(what, known -> known.withSent(rate()));
        case "limit" -> facts(what, known -> known.withLimit(rate()));
        case "lag" -> facts(what, known -> known.withLag(lag(in.number("the lag"))));
        case "certain" -> flows(what, id -> round.addFacts(id, known -> known.withCertain(true)));
        case "backlogged" -> backlog(what);
        case "values" -> values(what);
        case "left" -> flows(what, id -> round.left.set(round.flow(id)));
        default -> flows(what, id -> round.congested.set(round.flow(id)));
      }
    }
    checkInput(hasRates, "a round has no 'rates'; add them, as in \"rates\": {\"video\": 25}");
    round.check();
  }

  static long number(double round) {
    if (!(round >= 0 && round < 0x1p53 && round == Math.rint(round))) {
      throw badInput("the round is %s; give a whole number of 0 or more", RateParser.plain(round));
    }
    return (long) round;
  }

  static int lag(double rounds) {
    if (!(rounds >= 0 && rounds <= LONGEST_LAG && rounds == Math.rint(rounds))) {
      throw badInput(
          "the lag is %s; give a whole number from 0 to %s", RateParser.plain(rounds), LONGEST_LAG);
    }
    return (int) rounds;
  }

  static double requireRate(double rate) {
    return BadInputException.requireBetween("the rate", rate, 0, Double.POSITIVE_INFINITY);
  }

  private double rate() {
    return requireRate(in.rate("the rate", parser));
  }

  /** Moves to the value that each flow has in an object. */
  private void byFlow(String what, Consumer<String> value) {
    in.requireObject(what);
    for (int count = 0; in.nextField(); count++) {
      FileLimits.requireRoom("flow", count, limits.flows());
      value.accept(Ids.require(in.key()));
    }
  }

  private void flows(String what, Consumer<String> add) {
    in.forEachItem(
        what,
        count -> {
          FileLimits.requireRoom("flow", count, limits.flows());
          add.accept(in.id("a flow"));
        });
  }

  private void facts(String what, UnaryOperator<Facts> fact) {
    byFlow(what, id -> round.addFacts(id, fact));
  }

  /** A list speaks for all flows that reported; an object only for those that it names. */
  private void backlog(String what) {
    if (in.isObject()) {
      facts(what, known -> known.withBacklogged(Flags.parse(what, in.text(what))));
    } else {
      round.listsBacklog = true;
      flows(what, id -> round.addFacts(id, known -> known.withBacklogged(true)));
    }
  }

  private void values(String what) {
    ValueNames names = new ValueNames();
    for (String key : in.fields(what)) {
      String name = names.add(key);
      facts(
          quote(name),
          known -> {
            Map<String, Double> values = new HashMap<>(known.values());
            values.put(name, in.number("the value"));
            return known.withValues(values);
          });
    }
  }

  private Utility utility() {
    double[] given = {1, 1, 0, Double.POSITIVE_INFINITY};
    Group group = null;
    for (String key : in.keys("a utility", UTILITY)) {
      switch (key) {
        case "group" -> group = GroupReader.inline(in);
        case "alpha" -> given[UTILITY.indexOf(key)] = RateParser.alpha(in.text(key));
        default -> given[UTILITY.indexOf(key)] = in.number(key);
      }
    }
    return new Utility(given[0], given[1], given[2], given[3], group);
  }

  private void route(String flow) {
    List<String> route = new ArrayList<>();
    in.forEachItem("the route", hop -> route.add(in.id("a link of the route")));
    boolean isNew = round.routes.put(flow, route) == null;
    checkInput(isNew, "flow '%s' has two routes in one round; keep one", flow);
  }
}
