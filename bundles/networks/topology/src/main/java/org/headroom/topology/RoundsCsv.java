package org.headroom.topology;

import static org.headroom.text.ErrorPhrases.checkInput;
import static org.headroom.text.ErrorPhrases.quote;

import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.api.Facts;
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
      new CsvColumns("round,flow,rate,congested", "round", "flow flowid user", "rate", "congested")
          .withExtras("sent", "backlogged", "certain", "limit", "lag", "granted", "values");

  /** One number of the column {@code values}, as in {@code marked=0.2 delay=31}. */
  private static final Pattern VALUE = Pattern.compile("\\G\\h*+([^=]++)=\\h*+(\\H++)");

  private final Network network;
  private final RateParser parser;
  private final Map<Long, NumberedRound> rounds = new TreeMap<>();
  private final Map<String, String> valueNames = new HashMap<>();
  private final ValueNames names = new ValueNames();
  private int blanks;

  private RoundsCsv(Network network, RateParser parser) {
    this.network = network;
    this.parser = parser;
  }

  static Collection<NumberedRound> read(
      DecodedText text, Network network, RateParser parser, Consumer<String> notes) {
    CsvTable table = CsvTable.open(text, COLUMNS, notes);
    table.require("round", "flow", "rate", "congested");
    RoundsCsv log = new RoundsCsv(network, parser);
    table.forEachRow(log::add);
    if (log.blanks > 0) {
      notes.accept(
          "'congested' is empty in "
              + Plurals.count(log.blanks, "row")
              + ", which gives no signal; write false if there was no congestion");
    }
    return log.rounds.values();
  }

  private void add(CsvRow row) {
    int number = ObservationLog.requireFlow(network, row.id("flow"));
    String flow = network.flowIds().get(number);
    long when = RoundsJson.number(row.wholeNumber("round"));
    NumberedRound round = rounds.computeIfAbsent(when, unused -> new NumberedRound(network));
    checkInput(!round.names(number), "flow '%s' has two rows in one round; keep one", flow);
    String state = row.text("congested").toLowerCase(Locale.ROOT);
    if (state.equals("left")) {
      round.left.set(number);
      return;
    }
    if (!state.isEmpty() && !state.equals("unknown")) {
      round.addRate(round.reported, flow, rate(row, "rate"));
      round.congested.set(number, Flags.parse("'congested'", state));
    } else if (row.has("rate")) {
      round.addRate(round.assumed, flow, rate(row, "rate"));
      blanks += state.isEmpty() ? 1 : 0;
    }
    if (row.hasNumber("granted")) {
      round.grants.put(number, rate(row, "granted"));
    }
    Facts facts = facts(row);
    if (!facts.equals(Facts.NONE)) {
      round.addFacts(flow, none -> facts);
    }
  }

  private Facts facts(CsvRow row) {
    Facts facts = Facts.NONE;
    facts = row.hasNumber("sent") ? facts.withSent(rate(row, "sent")) : facts;
    facts = row.hasNumber("backlogged") ? facts.withBacklogged(flag(row, "backlogged")) : facts;
    facts = row.hasNumber("certain") ? facts.withCertain(flag(row, "certain")) : facts;
    facts = row.hasNumber("lag") ? facts.withLag(RoundsJson.lag(row.number("lag"))) : facts;
    facts = row.hasNumber("limit") ? facts.withLimit(rate(row, "limit")) : facts;
    return row.has("values") ? facts.withValues(values(row.text("values"))) : facts;
  }

  private Map<String, Double> values(String cell) {
    Map<String, Double> values = new HashMap<>();
    int end = 0;
    for (Matcher pair = VALUE.matcher(cell); pair.find(); end = pair.end()) {
      String name = valueNames.computeIfAbsent(pair.group(1).strip(), names::add);
      values.put(name, RateParser.number(ErrorPhrases.quote(name), pair.group(2)));
    }
    if (end < cell.length()) {
      throw ErrorPhrases.wrong("'values'", cell, "write them as in marked=0.2 delay=31");
    }
    return values;
  }

  private static boolean flag(CsvRow row, String column) {
    return Flags.parse(quote(column), row.text(column));
  }

  private double rate(CsvRow row, String column) {
    return RoundsJson.requireRate(row.rate(column, parser));
  }
}
