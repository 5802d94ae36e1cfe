package org.headroom.topology;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.headroom.api.BadInputException;
import org.headroom.api.Facts;
import org.headroom.api.Group;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.FileLimits;
import org.headroom.text.Flags;
import org.headroom.text.Ids;
import org.headroom.text.JsonCursor;
import org.headroom.text.RateParser;

/** Reads rounds from JSON Lines. */
final class RoundsJson {
  /** Format 1 has no facts, grants or utilities. */
  static final int FORMAT = 2;

  private static final List<String> KEYS =
      List.of(
          ("rates congested round assumed left routes format utilities"
                  + " sent backlogged certain limit lag values granted")
              .split(" "));
  private static final List<String> UTILITY = List.of("weight", "alpha", "min", "max", "group");
  private static final int LONGEST_LAG = 100;

  /** Reads the value that a flow has in an object. */
  private interface FlowValue {
    void read(String flow) throws IOException;
  }

  /** Reads one fact of a flow. */
  private interface Fact {
    Facts addTo(Facts known) throws IOException;
  }

  private final JsonCursor in;
  private final RateParser parser;
  private final InputLimits limits;
  private final NumberedRound round;

  private RoundsJson(JsonCursor in, Network network, RateParser parser, InputLimits limits) {
    this.in = in;
    this.parser = parser;
    this.limits = limits;
    round = new NumberedRound(network);
  }

  static NumberedRound readOne(
      DecodedText text, Network network, boolean units, InputLimits limits) {
    return JsonCursor.read(
        text,
        in -> {
          NumberedRound round = new RoundsJson(in, network, new RateParser(units), limits).read();
          in.requireEnd();
          return round;
        });
  }

  /** Reads rounds that follow each other, with or without a list around them. */
  static void readAll(
      DecodedText text,
      Network network,
      RateParser rates,
      InputLimits limits,
      Consumer<NumberedRound> rounds) {
    LongHashSet numbers = new LongHashSet();
    JsonCursor.read(
        text,
        in -> {
          for (boolean more = !in.isList() || in.nextItem(); more; more = in.nextItem()) {
            NumberedRound round = new RoundsJson(in, network, rates, limits).read();
            if (round.number().isPresent() && !numbers.add(round.number().getAsLong())) {
              throw new BadInputException(
                  "round "
                      + round.number().getAsLong()
                      + " comes twice; keep one, or renumber them");
            }
            rounds.accept(round);
          }
          in.requireEnd();
          return numbers;
        });
  }

  private NumberedRound read() throws IOException {
    boolean hasRates = false;
    for (JsonCursor.Keys keys = in.keys("a round", KEYS); keys.next(); ) {
      hasRates |= keys.name().equals("rates");
      String what = "'" + keys.name() + "'";
      switch (keys.name()) {
        case "format" -> requireFormat();
        case "round" -> round.setNumber(number(in.number("the round")));
        case "rates" -> byFlow(what, id -> round.addReported(id, rate()));
        case "assumed" -> byFlow(what, id -> round.addAssumed(id, rate()));
        case "granted" -> byFlow(what, id -> round.addGrant(id, rate()));
        case "routes" -> byFlow(what, id -> round.addRoute(id, route()));
        case "utilities" -> byFlow(what, id -> round.utilities().put(id, utility()));
        case "sent" -> facts(what, known -> known.withSent(rate()));
        case "limit" -> facts(what, known -> known.withLimit(rate()));
        case "lag" -> facts(what, known -> known.withLag(lag(in.number("the lag"))));
        case "certain" -> flows(what, id -> round.setFacts(id, round.facts(id).withCertain(true)));
        case "backlogged" -> backlog(what);
        case "values" -> values(what);
        case "left" -> flows(what, round::addLeft);
        default -> flows(what, round::addCongested);
      }
    }
    if (!hasRates) {
      throw new BadInputException(
          "a round has no 'rates'; add them, as in \"rates\": {\"video\": 25}");
    }
    round.check();
    return round;
  }

  private void requireFormat() throws IOException {
    if (in.number("the format") != 1) {
      NetworkReader.requireFormat(in, FORMAT);
    }
  }

  static long number(double round) {
    if (!(round >= 0 && round < 0x1p53 && round == Math.rint(round))) {
      throw new BadInputException(
          "the round is " + RateParser.plain(round) + "; give a whole number of 0 or more");
    }
    return (long) round;
  }

  static int lag(double rounds) {
    if (!(rounds >= 0 && rounds <= LONGEST_LAG && rounds == Math.rint(rounds))) {
      throw new BadInputException(
          "the lag is %s; give a whole number from 0 to %d"
              .formatted(RateParser.plain(rounds), LONGEST_LAG));
    }
    return (int) rounds;
  }

  static double requireRate(double rate) {
    return BadInputException.requireBetween("the rate", rate, 0, Double.POSITIVE_INFINITY);
  }

  private double rate() throws IOException {
    return requireRate(in.rate("the rate", parser));
  }

  private void byFlow(String what, FlowValue value) throws IOException {
    in.requireObject(what);
    for (int count = 0; in.nextField(); count++) {
      FileLimits.requireRoom("flow", count, limits.flows());
      value.read(Ids.require(in.key()));
    }
  }

  private void flows(String what, Consumer<String> add) throws IOException {
    in.requireList(what);
    for (int count = 0; in.nextItem(); count++) {
      FileLimits.requireRoom("flow", count, limits.flows());
      add.accept(in.id("a flow"));
    }
  }

  private void facts(String what, Fact fact) throws IOException {
    byFlow(what, id -> round.setFacts(id, fact.addTo(round.facts(id))));
  }

  /** A list speaks for all flows that reported; an object only for those that it names. */
  private void backlog(String what) throws IOException {
    if (in.isObject()) {
      facts(what, known -> known.withBacklogged(Flags.parse(what, in.text(what))));
    } else {
      round.setListsBacklog();
      flows(what, id -> round.setFacts(id, round.facts(id).withBacklogged(true)));
    }
  }

  private void values(String what) throws IOException {
    in.requireObject(what);
    ValueNames names = new ValueNames();
    while (in.nextField()) {
      String name = names.add(in.key());
      facts(
          ErrorPhrases.quote(name),
          known -> {
            Map<String, Double> values = new HashMap<>(known.values());
            values.put(name, in.number("the value"));
            return known.withValues(values);
          });
    }
  }

  private Utility utility() throws IOException {
    double[] given = {1, 1, 0, Double.POSITIVE_INFINITY};
    Group group = null;
    for (JsonCursor.Keys keys = in.keys("a utility", UTILITY); keys.next(); ) {
      String key = keys.name();
      if (key.equals("group")) {
        group = GroupReader.inline(in);
        continue;
      }
      given[UTILITY.indexOf(key)] =
          key.equals("alpha") ? RateParser.alpha(in.text(key)) : in.number(key);
    }
    return new Utility(given[0], given[1], given[2], given[3], group);
  }

  private List<String> route() throws IOException {
    in.requireList("the route");
    List<String> route = new ArrayList<>();
    while (in.nextItem()) {
      route.add(in.id("a link of the route"));
    }
    return route;
  }
}
