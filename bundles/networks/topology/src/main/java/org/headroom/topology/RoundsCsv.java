package org.headroom.topology;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.common.Plurals;
import org.headroom.text.CsvColumns;
import org.headroom.text.CsvRow;
import org.headroom.text.CsvTable;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.Flags;
import org.headroom.text.RateParser;

/** Rounds as CSV, with a row for each flow in each round. The rows may come in any order. */
final class RoundsCsv {
  private static final CsvColumns COLUMNS =
      new CsvColumns("round,flow,rate,congested", "round", "flow flowid user", "rate", "congested");
  private static final String UNKNOWN = "unknown";
  private static final String LEFT = "left";

  private final Map<String, Double> rates = new LinkedHashMap<>();
  private final Set<String> congested = new LinkedHashSet<>();
  private final Map<String, Double> assumed = new LinkedHashMap<>();
  private final Set<String> left = new LinkedHashSet<>();
  private int blanks;

  private RoundsCsv() {}

  static List<LoggedRound> read(
      DecodedText text, Network network, RateParser parser, Consumer<String> notes) {
    CsvTable table = CsvTable.open(text, COLUMNS, notes);
    table.require("round", "flow", "rate", "congested");
    Map<Long, RoundsCsv> rounds = new TreeMap<>();
    table.forEachRow(
        row -> {
          int flow = LoggedRound.find(network, row.id("flow"));
          long number = RoundsJson.number(row.wholeNumber("round"));
          rounds
              .computeIfAbsent(number, unused -> new RoundsCsv())
              .add(network.flowIds().get(flow), row, parser);
        });
    int blanks = rounds.values().stream().mapToInt(round -> round.blanks).sum();
    if (blanks > 0) {
      notes.accept(
          "'congested' is empty in "
              + Plurals.count(blanks, "row")
              + ", which gives no signal; write false if there was no congestion");
    }
    List<LoggedRound> all = new ArrayList<>();
    rounds.forEach(
        (number, round) ->
            all.add(
                new LoggedRound(
                    OptionalLong.of(number),
                    round.rates,
                    round.congested,
                    round.assumed,
                    round.left,
                    Map.of())));
    return all;
  }

  private void add(String flow, CsvRow row, RateParser parser) {
    if (rates.containsKey(flow) || assumed.containsKey(flow) || left.contains(flow)) {
      throw new BadInputException(
          "flow " + ErrorPhrases.quote(flow) + " has two rows in one round; keep one");
    }
    String state = row.text("congested").toLowerCase(Locale.ROOT);
    if (state.equals(LEFT)) {
      left.add(flow);
    } else if (!state.isEmpty() && !state.equals(UNKNOWN)) {
      rates.put(flow, RoundsJson.requireRate(row.rate("rate", parser)));
      if (Flags.parse("'congested'", state)) {
        congested.add(flow);
      }
    } else if (row.has("rate")) {
      assumed.put(flow, RoundsJson.requireRate(row.rate("rate", parser)));
      blanks += state.isEmpty() ? 1 : 0;
    }
  }
}
