package org.headroom.topology.internal.file;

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
import org.headroom.topology.LoggedRound;
import org.headroom.topology.internal.text.CsvColumns;
import org.headroom.topology.internal.text.CsvRow;
import org.headroom.topology.internal.text.CsvTable;
import org.headroom.topology.internal.text.DecodedText;
import org.headroom.topology.internal.text.ErrorPhrases;
import org.headroom.topology.internal.text.RateParser;

/** Rounds as CSV, with a row for each flow in each round. The rows may come in any order. */
public final class RoundsCsv {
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

  public static List<LoggedRound> read(
      DecodedText text, Network network, RateParser style, Consumer<String> notes) {
    CsvTable table = CsvTable.open(text, COLUMNS, notes);
    table.require("round", "flow", "rate", "congested");
    Map<Long, RoundsCsv> rounds = new TreeMap<>();
    table.forEachRow(
        row -> {
          int flow = network.flow(row.id("flow"));
          if (flow < 0) {
            throw ErrorPhrases.unknown(
                "flow",
                row.id("flow"),
                network.flowIds(),
                "add it to the network or correct the id");
          }
          long number = RoundsJson.number(row.wholeNumber("round"));
          rounds
              .computeIfAbsent(number, unused -> new RoundsCsv())
              .add(network.flowIds().get(flow), row, style);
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

  private void add(String flow, CsvRow row, RateParser style) {
    if (rates.containsKey(flow) || assumed.containsKey(flow) || left.contains(flow)) {
      throw new BadInputException(
          "flow " + ErrorPhrases.quote(flow) + " has two rows in one round; keep one");
    }
    String state = row.text("congested").toLowerCase(Locale.ROOT);
    if (state.equals(LEFT)) {
      left.add(flow);
    } else if (!state.isEmpty() && !state.equals(UNKNOWN)) {
      rates.put(flow, RoundsJson.requireRate(row.rate("rate", style)));
      if (ErrorPhrases.flag("'congested'", state)) {
        congested.add(flow);
      }
    } else if (row.has("rate")) {
      assumed.put(flow, RoundsJson.requireRate(row.rate("rate", style)));
      blanks += state.isEmpty() ? 1 : 0;
    }
  }
}
