package org.headroom.topology;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.headroom.api.BadInputException;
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
          "rates",
          "congested",
          "round",
          "assumed",
          "left",
          "routes",
          "format",
          "sent",
          "backlogged",
          "certain",
          "limit",
          "lag",
          "values",
          "granted",
          "utilities");
  private static final List<String> UTILITY = List.of("weight", "alpha", "min", "max");
  private static final int LONGEST_LAG = 100;

  /** Reads the value that a flow has in an object. */
  private interface FlowValue {
    void read(String flow) throws IOException;
  }

  private RoundsJson() {}

  static NumberedRound readOne(
      DecodedText text, Network network, boolean units, InputLimits limits) {
    return JsonCursor.read(
        text,
        in -> {
          NumberedRound round = round(in, network, new RateParser(units), limits);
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
            NumberedRound round = round(in, network, rates, limits);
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

  private static NumberedRound round(
      JsonCursor in, Network network, RateParser parser, InputLimits limits) throws IOException {
    NumberedRound round = new NumberedRound(network);
    boolean hasRates = false;
    for (JsonCursor.Keys keys = in.keys("a round", KEYS); keys.next(); ) {
      hasRates |= keys.name().equals("rates");
      switch (keys.name()) {
        case "format" -> requireFormat(in);
        case "round" -> round.setNumber(number(in.number("the round")));
        case "rates" -> rates(in, "'rates'", parser, limits, round::addReported);
        case "assumed" -> rates(in, "'assumed'", parser, limits, round::addAssumed);
        case "routes" -> round.setRoutes(routes(in, limits));
        case "utilities" -> round.setUtilities(utilities(in, limits));
        case "granted" -> rates(in, "'granted'", parser, limits, round::addGrant);
        case "sent" ->
            rates(
                in,
                "'sent'",
                parser,
                limits,
                (id, rate) -> round.addFact(id, facts -> facts.withSent(rate)));
        case "limit" ->
            rates(
                in,
                "'limit'",
                parser,
                limits,
                (id, rate) -> round.addFact(id, facts -> facts.withLimit(rate)));
        case "lag" ->
            byFlow(
                in,
                "'lag'",
                limits,
                id -> {
                  int lag = lag(in.number("the lag"));
                  round.addFact(id, facts -> facts.withLag(lag));
                });
        case "certain" ->
            flows(
                in, "'certain'", limits, id -> round.addFact(id, facts -> facts.withCertain(true)));
        case "backlogged" -> backlog(in, limits, round);
        case "values" -> values(in, limits, round);
        case "left" -> flows(in, "'left'", limits, round::addLeft);
        default -> flows(in, "'congested'", limits, round::addCongested);
      }
    }
    if (!hasRates) {
      throw new BadInputException(
          "a round has no 'rates'; add them, as in \"rates\": {\"video\": 25}");
    }
    round.check();
    return round;
  }

  private static void requireFormat(JsonCursor in) throws IOException {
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

  private static void rates(
      JsonCursor in,
      String what,
      RateParser parser,
      InputLimits limits,
      ObjDoubleConsumer<String> add)
      throws IOException {
    byFlow(in, what, limits, id -> add.accept(id, requireRate(in.rate("the rate", parser))));
  }

  private static void byFlow(JsonCursor in, String what, InputLimits limits, FlowValue value)
      throws IOException {
    in.requireObject(what);
    for (int count = 0; in.nextField(); count++) {
      FileLimits.requireRoom("flow", count, limits.flows());
      value.read(Ids.require(in.key()));
    }
  }

  /** A list speaks for all flows that reported; an object only for those that it names. */
  private static void backlog(JsonCursor in, InputLimits limits, NumberedRound round)
      throws IOException {
    String what = "'backlogged'";
    if (in.isObject()) {
      byFlow(
          in,
          what,
          limits,
          id -> {
            boolean hadMore = Flags.parse(what, in.text(what));
            round.addFact(id, facts -> facts.withBacklogged(hadMore));
          });
    } else {
      round.setListsBacklog();
      flows(in, what, limits, id -> round.addFact(id, facts -> facts.withBacklogged(true)));
    }
  }

  private static void values(JsonCursor in, InputLimits limits, NumberedRound round)
      throws IOException {
    in.requireObject("'values'");
    ValueNames names = new ValueNames();
    while (in.nextField()) {
      String name = names.add(in.key());
      byFlow(
          in,
          ErrorPhrases.quote(name),
          limits,
          id -> round.addValue(id, name, in.number("the value")));
    }
  }

  private static Map<String, Utility> utilities(JsonCursor in, InputLimits limits)
      throws IOException {
    Map<String, Utility> utilities = new HashMap<>();
    byFlow(
        in,
        "'utilities'",
        limits,
        id -> {
          double[] given = {1, 1, 0, Double.POSITIVE_INFINITY};
          for (JsonCursor.Keys keys = in.keys("a utility", UTILITY); keys.next(); ) {
            String key = keys.name();
            given[UTILITY.indexOf(key)] =
                key.equals("alpha") ? RateParser.alpha(in.text(key)) : in.number(key);
          }
          utilities.put(id, new Utility(given[0], given[1], given[2], given[3]));
        });
    return utilities;
  }

  private static Map<String, List<String>> routes(JsonCursor in, InputLimits limits)
      throws IOException {
    Map<String, List<String>> routes = new LinkedHashMap<>();
    byFlow(
        in,
        "'routes'",
        limits,
        id -> {
          List<String> route = new ArrayList<>();
          if (routes.put(id, route) != null) {
            throw new BadInputException(
                "flow " + ErrorPhrases.quote(id) + " has two routes in one round; keep one");
          }
          in.requireList("the route");
          while (in.nextItem()) {
            route.add(in.id("a link of the route"));
          }
        });
    return routes;
  }

  private static void flows(JsonCursor in, String what, InputLimits limits, Consumer<String> add)
      throws IOException {
    in.requireList(what);
    for (int count = 0; in.nextItem(); count++) {
      FileLimits.requireRoom("flow", count, limits.flows());
      add.accept(in.id("a flow"));
    }
  }
}
