package org.headroom.topology;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.FileLimits;
import org.headroom.text.Ids;
import org.headroom.text.JsonCursor;
import org.headroom.text.RateParser;

/** Rounds as JSON Lines. */
final class RoundsJson {
  private static final int FORMAT = 1;
  private static final List<String> KEYS =
      List.of("rates", "congested", "round", "assumed", "left", "routes", "format");
  private static final JsonFactory JSON =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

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
      Consumer<LoggedRound> rounds) {
    LongHashSet numbers = new LongHashSet();
    JsonCursor.read(
        text,
        in -> {
          for (boolean more = !in.isList() || in.nextItem(); more; more = in.nextItem()) {
            LoggedRound round = round(in, network, rates, limits).byId();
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

  static void write(LoggedRound round, Writer out) throws IOException {
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.writeStartObject();
      if (round.number().isPresent()) {
        json.writeNumberField("round", round.number().getAsLong());
      }
      write(json, "rates", round.rates());
      write(json, "congested", round.congested());
      if (!round.assumed().isEmpty()) {
        write(json, "assumed", round.assumed());
      }
      if (!round.left().isEmpty()) {
        write(json, "left", round.left());
      }
      if (!round.routes().isEmpty()) {
        json.writeObjectFieldStart("routes");
        for (Map.Entry<String, List<String>> route : round.routes().entrySet()) {
          write(json, route.getKey(), route.getValue());
        }
        json.writeEndObject();
      }
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void write(JsonGenerator json, String key, Map<String, Double> rates)
      throws IOException {
    json.writeObjectFieldStart(key);
    for (Map.Entry<String, Double> rate : rates.entrySet()) {
      json.writeNumberField(rate.getKey(), rate.getValue());
    }
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, String key, Collection<String> ids)
      throws IOException {
    json.writeFieldName(key);
    json.writeArray(ids.toArray(new String[0]), 0, ids.size());
  }

  private static NumberedRound round(
      JsonCursor in, Network network, RateParser parser, InputLimits limits) throws IOException {
    NumberedRound round = new NumberedRound(network);
    boolean hasRates = false;
    for (JsonCursor.Keys keys = in.keys("a round", KEYS); keys.next(); ) {
      hasRates |= keys.name().equals("rates");
      switch (keys.name()) {
        case "format" -> NetworkReader.requireFormat(in, FORMAT);
        case "round" -> round.setNumber(number(in.number("the round")));
        case "rates" -> rates(in, "'rates'", parser, limits, round::addReported);
        case "assumed" -> rates(in, "'assumed'", parser, limits, round::addAssumed);
        case "routes" -> round.setRoutes(routes(in, limits));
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

  static long number(double round) {
    if (!(round >= 0 && round < 0x1p53 && round == Math.rint(round))) {
      throw new BadInputException(
          "the round is " + RateParser.plain(round) + "; give a whole number of 0 or more");
    }
    return (long) round;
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
    in.requireObject(what);
    for (int count = 0; in.nextField(); count++) {
      FileLimits.requireRoom("flow", count, limits.flows());
      add.accept(Ids.require(in.key()), requireRate(in.rate("the rate", parser)));
    }
  }

  private static Map<String, List<String>> routes(JsonCursor in, InputLimits limits)
      throws IOException {
    in.requireObject("'routes'");
    Map<String, List<String>> routes = new LinkedHashMap<>();
    while (in.nextField()) {
      FileLimits.requireRoom("flow", routes.size(), limits.flows());
      List<String> route = new ArrayList<>();
      if (routes.put(Ids.require(in.key()), route) != null) {
        throw new BadInputException(
            "flow " + ErrorPhrases.quote(in.key()) + " has two routes in one round; keep one");
      }
      in.requireList("the route");
      while (in.nextItem()) {
        route.add(in.id("a link of the route"));
      }
    }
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
