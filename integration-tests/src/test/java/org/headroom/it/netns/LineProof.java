package org.headroom.it.netns;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.headroom.it.netns.Line.Way;

/**
 * Repeats a {@link LineTrial} over speeds and directions. Each trial has a proxy of its own, so
 * that none learns from another. A proxy needs seconds of CPU to start and little after that, so
 * trials run in batches, and a batch measures only once all its proxies are up.
 */
final class LineProof {
  private record Setup(int number, String speed, Way way, int trial, int delayMillis) {
    @Override
    public String toString() {
      return "%s Mbit/s %s, %d ms, trial %d"
          .formatted(speed, way.name().toLowerCase(Locale.ROOT), delayMillis, trial + 1);
    }
  }

  /** A line, and its twin without the proxy. */
  private record Twins(Setup setup, Line steered, Line unsteered) {}

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Hosts hosts;
  private final ResultTable results;
  private final LineTrial kind;
  private final List<String> options;
  private final int trials;

  LineProof(Hosts hosts, ResultTable results, LineTrial kind, List<String> options) {
    this.hosts = hosts;
    this.results = results;
    this.kind = kind;
    this.options = options;
    trials = Integer.parseInt(option("--trials", kind == LineTrial.LONE ? 10 : 2));
  }

  void run() throws Exception {
    List<Setup> setups = setups();
    int atOnce =
        Integer.parseInt(option("--at-once", 8 * Runtime.getRuntime().availableProcessors()));
    try {
      for (int first = 0; first < setups.size(); first += atOnce) {
        runSideBySide(setups.subList(first, Math.min(first + atOnce, setups.size())));
      }
    } finally {
      threads.shutdownNow();
    }
  }

  /** In an order that gives each batch few of the fast lines, which cost the most CPU. */
  private List<Setup> setups() {
    String[] delays = option("--delays", "0,40").split(",", -1);
    List<Setup> setups = new ArrayList<>();
    for (int trial = 0; trial < trials; trial++) {
      int delay = Integer.parseInt(delays[trial % delays.length]);
      for (String speed : option("--speeds", kind.speeds).split(",", -1)) {
        for (String way : option("--ways", "up,down").toUpperCase(Locale.ROOT).split(",", -1)) {
          setups.add(new Setup(setups.size(), speed, Way.valueOf(way), trial, delay));
        }
      }
    }
    return setups;
  }

  private void runSideBySide(List<Setup> setups) throws Exception {
    List<Twins> batch = new ArrayList<>();
    for (Future<Twins> built :
        threads.invokeAll(
            setups.stream().<Callable<Twins>>map(setup -> () -> build(setup)).toList())) {
      batch.add(built.get());
    }
    List<Future<LineLog>> steered =
        batch.stream().map(twins -> play(twins.setup(), twins.steered(), true)).toList();
    List<Future<LineLog>> unsteered =
        batch.stream().map(twins -> play(twins.setup(), twins.unsteered(), false)).toList();
    for (int i = 0; i < batch.size(); i++) {
      Setup setup = batch.get(i).setup();
      LineLog log = steered.get(i).get();
      LineLog twin = unsteered.get(i).get();
      ObjectNode row = results.row(setup.toString());
      row.put("met", kind.judge(batch.get(i).steered(), setup.way(), log, twin, row));
      if (options.contains("--rounds")) {
        System.err.println(log.table());
      }
    }
  }

  private Twins build(Setup setup) throws Exception {
    double megabits = Double.parseDouble(setup.speed());
    Line steered = new Line(hosts, "line" + setup.number(), megabits, setup.delayMillis());
    Line unsteered = new Line(hosts, "twin" + setup.number(), megabits, setup.delayMillis());
    kind.startProxy(steered, setup.way());
    return new Twins(setup, steered, unsteered);
  }

  private Future<LineLog> play(Setup setup, Line line, boolean steered) {
    return threads.submit(
        () -> {
          try (line) {
            // A transfer may begin at any moment of a round.
            Thread.sleep(1000L * setup.trial() / trials);
            return kind.play(line, setup.way(), steered);
          }
        });
  }

  private String option(String name, Object otherwise) {
    int at = options.indexOf(name);
    return at < 0 ? otherwise.toString() : options.get(at + 1);
  }
}
